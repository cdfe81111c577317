cmake_minimum_required(VERSION 3.18)
project(u90 VERSION 1.0.0 LANGUAGES C
        DESCRIPTION "Cycle-counted emulator of the Sperry UNIVAC 90/60 and 90/70")

option(U90_WERROR "Treat compiler warnings as errors" OFF)
option(U90_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(U90_TESTS "Build the tests" ON)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64)
add_compile_options(-Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes)
if(U90_WERROR)
  add_compile_options(-Werror)
endif()
if(U90_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

# A static library of every C file in and below a folder.
function(u90_library name folder)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.c)
  add_library(${name} STATIC ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
endfunction()

add_subdirectory(mem)
add_subdirectory(cpu)
add_subdirectory(devices)
add_subdirectory(asm)
add_subdirectory(roms)
add_subdirectory(frontend)

if(U90_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
