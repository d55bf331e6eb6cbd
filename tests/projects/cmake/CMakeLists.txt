# A shared library and a program with threads, for scripts/projects.sh.
cmake_minimum_required(VERSION 3.16)
project(tally LANGUAGES C)

include(CheckSymbolExists)
find_package(Threads REQUIRED)
check_symbol_exists(strdup string.h HAVE_STRDUP)
check_symbol_exists(no_such_function string.h HAVE_NO_SUCH_FUNCTION)
if(NOT HAVE_STRDUP OR HAVE_NO_SUCH_FUNCTION)
  message(FATAL_ERROR "the compiler misleads CMake's checks")
endif()

add_library(tally SHARED tally.c)
set_target_properties(tally PROPERTIES VERSION 1.2 SOVERSION 1)
add_executable(count count.c)
target_link_libraries(count PRIVATE tally Threads::Threads)

enable_testing()
add_test(NAME count COMMAND count)
set_tests_properties(count PROPERTIES PASS_REGULAR_EXPRESSION "^10000 10000 10000 30000\n")
