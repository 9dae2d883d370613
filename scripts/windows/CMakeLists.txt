# The build for Windows, where PGXS does not work. See docs/installing.md.
cmake_minimum_required(VERSION 3.20)

# A debug build would use another C runtime than the server, and another heap.
set(CMAKE_BUILD_TYPE Release)
set(CMAKE_CONFIGURATION_TYPES Release)
set(CMAKE_MSVC_RUNTIME_LIBRARY MultiThreadedDLL)
project(rounding LANGUAGES C)

if(NOT MSVC)
  message(FATAL_ERROR "This build is for Visual Studio's compilers. With any other, use make.")
endif()
if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "This is a 32-bit compiler, and the server is 64-bit. "
    "Delete the build folder, and start again in the x64 Native Tools Command Prompt.")
endif()

set(PGROOT "" CACHE PATH "The server's folder, which holds bin, include, lib and share")
file(TO_CMAKE_PATH "${PGROOT}" server)
foreach(part bin/postgres.exe include/server/postgres.h lib/postgres.lib)
  if(NOT EXISTS "${server}/${part}")
    message(FATAL_ERROR "PGROOT must name the server's folder, and \"${server}\" has no ${part}. "
      "For example: -DPGROOT=\"C:/Program Files/PostgreSQL/18\"")
  endif()
endforeach()

get_filename_component(top "${CMAKE_CURRENT_LIST_DIR}/../.." ABSOLUTE)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${top}/src/*.c")
file(GLOB scripts CONFIGURE_DEPENDS "${top}/rounding--*.sql")
file(READ "${top}/META.json" meta)
string(JSON release GET "${meta}" version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${top}/META.json")

add_library(rounding MODULE ${sources})
target_compile_features(rounding PRIVATE c_std_11)
target_compile_definitions(rounding PRIVATE WIN32 ROUNDING_RELEASE="${release}")
target_include_directories(rounding PRIVATE "${top}/src")
target_include_directories(rounding SYSTEM PRIVATE
  "${server}/include/server/port/win32_msvc" "${server}/include/server/port/win32"
  "${server}/include/server" "${server}/include")
target_link_libraries(rounding PRIVATE "${server}/lib/postgres.lib")

install(TARGETS rounding DESTINATION "${server}/lib")
install(FILES "${top}/rounding.control" ${scripts} DESTINATION "${server}/share/extension")
