cmake_minimum_required(VERSION 3.21)
project(own_policy LANGUAGES CXX)

find_package(quaysim REQUIRED)
add_executable(own_policy own_policy.cpp)
target_link_libraries(own_policy PRIVATE quaysim::quaysim)
