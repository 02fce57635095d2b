cmake_minimum_required(VERSION 3.18)
project(ncrewrite LANGUAGES NONE)

option(NCREWRITE_SANITIZE "Build the kernel with AddressSanitizer and UBSan" OFF)

# The kernel is optional: plain Python does the same jobs, more slowly.
include(CheckLanguage)
check_language(CXX)
if(CMAKE_CXX_COMPILER)
  enable_language(CXX)
  set(CMAKE_CXX_STANDARD 20)
  include(CheckCXXSourceCompiles)
  check_cxx_source_compiles("
    #include <algorithm>
    #include <bit>
    #include <dlfcn.h>
    int main() { unsigned __int128 a[1] = {}; return std::ranges::count(a, std::bit_width(1u)); }
  " COMPILER_SUFFICES)
  find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
endif()
if(NOT COMPILER_SUFFICES OR NOT Python_Development.Module_FOUND)
  message(WARNING "No C++20 compiler (GCC or Clang) with Python's headers: leaving out the kernel.")
  return()
endif()

find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)
if(NCREWRITE_SANITIZE)
  nanobind_add_module(_kernel NOMINSIZE NOSTRIP algebras/kernel/module.cpp)
  target_compile_options(_kernel PRIVATE
    -O0 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  target_link_options(_kernel PRIVATE -fsanitize=address,undefined)
else()
  nanobind_add_module(_kernel NOMINSIZE algebras/kernel/module.cpp)
  target_compile_options(_kernel PRIVATE -O2)
endif()
# The lanes are exact only if each product is rounded where the source says so.
target_compile_options(_kernel PRIVATE -ffp-contract=off -fno-fast-math)
target_link_libraries(_kernel PRIVATE Threads::Threads ${CMAKE_DL_LIBS})
install(TARGETS _kernel LIBRARY DESTINATION algebras)
