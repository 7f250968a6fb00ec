cmake_minimum_required(VERSION 3.14)
project(rankmctp_cpp_example CXX)

find_package(rankmctp 0.1 REQUIRED)

add_executable(dental dental.cpp)
target_link_libraries(dental PRIVATE rankmctp::cpp)
