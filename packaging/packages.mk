# The packages of this system, and on Linux x86-64 those of all others. README.md here explains how.

.PHONY: dist
dist: needs-dist libraries
	rm -rf dist
	packaging/python/build-wheel.sh artifacts/native dist
	packaging/c/build-package.sh artifacts/native dist
	packaging/r/build-tarball.sh artifacts/native dist
	@ls -1 dist/*

cross_libraries := artifacts/native-arm64 artifacts/native-windows artifacts/native-macos
objects = artifacts/engines/$(1)/obj/MctpNative/release_$(1)/native
cross_compiler := packaging/cross/compile-engines.sh packaging/cross/other-target.targets

.PHONY: dist-all
dist-all: needs-arm needs-cross dist $(cross_libraries:=.stamp)
	rm -rf dist-all
	packaging/build-all.sh dist/rankmctp_*.tar.gz dist-all artifacts/native $(cross_libraries)
	@ls -1d dist-all/*

artifacts/native-arm64.stamp: $(engine_sources) $(loader_sources)
	packaging/native/build-native.sh --portable --arch arm64 $(@:.stamp=)
	@touch $@

artifacts/engines/win-x64.stamp: $(engine_sources) $(cross_compiler)
	packaging/cross/compile-engines.sh win-x64 baseline avx2 avx512
	@touch $@

artifacts/native-windows.stamp: artifacts/engines/win-x64.stamp $(loader_sources) \
    $(wildcard packaging/cross/windows/*)
	packaging/cross/windows/link.sh $(call objects,win-x64) $(@:.stamp=)
	@touch $@

artifacts/engines/osx-arm64.stamp: $(engine_sources) $(cross_compiler)
	packaging/cross/compile-engines.sh osx-arm64 baseline
	@touch $@

artifacts/native-macos.stamp: artifacts/engines/osx-arm64.stamp artifacts/tools/zig.stamp \
    $(loader_sources) $(wildcard packaging/cross/macos/*)
	packaging/cross/macos/link.sh $(call objects,osx-arm64) \
	    artifacts/tools/zig/lib/zig/libc/include/any-macos-any $(@:.stamp=)
	@touch $@

# Only its headers are used, so the compiler's own dependencies are left out.
artifacts/tools/zig.stamp:
	@scripts/install-tool.sh $(@:.stamp=) --no-deps zig=0.13.0
	@touch $@
