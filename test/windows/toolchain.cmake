# Stands in for Visual Studio: clang in MSVC mode, with Wine's headers and C
# runtime. check.sh puts the compiler on PATH, and the runtime in $RUNTIME.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_C_COMPILER clang-cl)
set(CMAKE_C_COMPILER_TARGET "$ENV{PROCESSOR}-pc-windows-msvc")
set(CMAKE_TRY_COMPILE_TARGET_TYPE STATIC_LIBRARY)

# Wine has no start-up code and no stack cookies. The warnings are for what
# Microsoft's compiler would refuse.
set(wine /usr/include/wine/wine)
string(JOIN " " CMAKE_C_FLAGS_INIT
  -imsvc ${wine}/msvcrt -imsvc ${wine}/windows -D_UCRT -Dsig_atomic_t=int /GS-
  /W3 -Wgnu -Wpointer-arith -Wvla /WX)
set(CMAKE_MODULE_LINKER_FLAGS_INIT "/nodefaultlib /noentry /manifest:no")
set(CMAKE_C_STANDARD_LIBRARIES "$ENV{RUNTIME}/ucrtbase.lib $ENV{RUNTIME}/floats.obj" CACHE STRING "")
