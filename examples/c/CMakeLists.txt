cmake_minimum_required(VERSION 3.14)
project(rankmctp_c_examples C)

find_package(rankmctp 0.1 REQUIRED)

foreach(example minimal dental)
  add_executable(${example} ${example}.c)
  target_link_libraries(${example} PRIVATE rankmctp::rankmctp)
endforeach()
