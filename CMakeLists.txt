cmake_minimum_required(VERSION 3.21)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of the optimised build")
project(quaysim VERSION 0.2.0 LANGUAGES CXX DESCRIPTION "Simulator of automated container terminals")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Kind of build" FORCE)
endif()

option(QUAYSIM_TESTS "Build the tests and benchmarks" ON)
option(QUAYSIM_PYTHON "Build the Python package's core" OFF)
# A newer compiler has new warnings, which must not stop a user. CI and the debug preset turn this on.
option(QUAYSIM_WARNINGS_AS_ERRORS "Stop the build at a compiler warning" OFF)

find_package(PkgConfig REQUIRED)
pkg_check_modules(SimGrid REQUIRED IMPORTED_TARGET simgrid)
pkg_check_modules(Cbc REQUIRED IMPORTED_TARGET cbc)
pkg_check_modules(Tables REQUIRED IMPORTED_TARGET libzip expat libpcre2-8)
find_package(Boost 1.74 REQUIRED CONFIG)
find_package(fmt REQUIRED)
find_package(yaml-cpp REQUIRED)
find_package(pugixml REQUIRED)
find_package(nlohmann_json REQUIRED)

# Fused multiply-add would make results depend on the processor.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers
                    -Wno-psabi $<$<BOOL:${QUAYSIM_WARNINGS_AS_ERRORS}>:-Werror>)
include_directories(${PROJECT_SOURCE_DIR})

# Each folder compiles as one unit, as most of the time goes on library headers. The debug preset does not.
option(CMAKE_UNITY_BUILD "Compile each folder as one unit" ON)
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)

# Gives a target every source in some folders.
function(quaysim_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  foreach(folder IN LISTS ARGN)
    file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
    target_sources(${target} PRIVATE ${sources})
  endforeach()
endfunction()

# A static library of every source in some folders. LINKS names all that it may depend on.
function(quaysim_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LINKS")
  add_library(${name} STATIC)
  quaysim_folders(${name} ${arg_FOLDERS})
  target_link_libraries(${name} PUBLIC ${arg_LINKS})
  # These also go into the shared library. Hidden symbols keep such code as fast as any.
  set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
endfunction()

# A run is many short steps in different files, which gain a tenth from being inlined into each other. Only
# the programs that users run are optimised as a whole: for each test it would take too long.
set(whole_program $<AND:$<CXX_COMPILER_ID:GNU>,$<CONFIG:Release>>)
set(inlining --param=max-inline-insns-auto=100 --param=max-inline-insns-single=200
             --param=inline-unit-growth=200 --param=large-function-growth=1000 -fno-jump-tables -fno-plt)
add_link_options("$<${whole_program}:$<IF:$<BOOL:$<TARGET_PROPERTY:OPTIMISE_WHOLE>>,-flto=auto,-fno-lto>>")
function(quaysim_hot_library name)
  # With so much inlined, GCC 12 sees overlaps in std::string that are not there.
  target_compile_options(${name} PRIVATE "$<${whole_program}:-flto;-ffat-lto-objects;${inlining};-Wno-restrict>")
endfunction()

add_subdirectory(model)
add_subdirectory(sim)
add_subdirectory(tools)
add_subdirectory(tools/api)
add_subdirectory(tools/package)
if(QUAYSIM_PYTHON)
  add_subdirectory(tools/python)
endif()
if(QUAYSIM_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

# What clang-tidy needs to read any source of the project, one flag a line. See tools/lint.
set(lint_flags -std=c++20 -I${PROJECT_SOURCE_DIR} "-DQUAYSIM_SOURCE_DIR=\".\"")
list(APPEND lint_flags "-DQUAYSIM_VERSION=\"0\"" "-DQUAYSIM_POLICIES=QUAYSIM_POLICY(fifo)")
if(QUAYSIM_MPI_FOUND)
  list(APPEND lint_flags -DQUAYSIM_WITH_MPI -DOMPI_SKIP_MPICXX -isystem${MPI_CXX_HEADER_DIR})
endif()
list(APPEND lint_flags -I${PROJECT_SOURCE_DIR}/tools/api)
foreach(folder IN LISTS Cbc_INCLUDE_DIRS python_includes)
  list(APPEND lint_flags -isystem${folder})
endforeach()
list(JOIN lint_flags "\n" lint_flags)
file(WRITE ${PROJECT_BINARY_DIR}/lint_flags.txt "${lint_flags}\n")
