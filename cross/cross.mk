# The libraries and packages of other systems, built on Linux x86-64. README.md here explains how.

cross_libraries := artifacts/native-arm64 artifacts/native-windows artifacts/native-macos
objects = artifacts/engines/$(1)/obj/MctpNative/release_$(1)/native
cross_compiler := cross/compile-engines.sh cross/other-target.targets

.PHONY: dist-all
dist-all: needs-arm needs-cross dist $(cross_libraries:=.stamp)
	rm -rf dist-all
	packaging/build-all.sh dist/rankmctp_*.tar.gz dist-all artifacts/native $(cross_libraries)
	@ls -1 dist-all/*

artifacts/native-arm64.stamp: $(engine_sources) $(loader_sources)
	scripts/build-native.sh --portable --arch arm64 $(@:.stamp=)
	@touch $@

artifacts/engines/win-x64.stamp: $(engine_sources) $(cross_compiler)
	cross/compile-engines.sh win-x64 baseline avx2 avx512
	@touch $@

artifacts/native-windows.stamp: artifacts/engines/win-x64.stamp $(loader_sources) \
    $(wildcard cross/windows/*)
	cross/windows/link.sh $(call objects,win-x64) $(@:.stamp=)
	@touch $@

artifacts/engines/osx-arm64.stamp: $(engine_sources) $(cross_compiler)
	cross/compile-engines.sh osx-arm64 baseline
	@touch $@

artifacts/native-macos.stamp: artifacts/engines/osx-arm64.stamp artifacts/tools/zig.stamp \
    $(loader_sources) $(wildcard cross/macos/*)
	cross/macos/link.sh $(call objects,osx-arm64) \
	    artifacts/tools/zig/lib/zig/libc/include/any-macos-any $(@:.stamp=)
	@touch $@

# Only its headers are used, so the compiler's own dependencies are left out.
artifacts/tools/zig.stamp:
	@scripts/install-tool.sh $(@:.stamp=) --no-deps zig=0.13.0
	@touch $@
