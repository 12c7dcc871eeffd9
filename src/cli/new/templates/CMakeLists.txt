cmake_minimum_required(VERSION 3.20)
project("{{name}}" C)

include(cmake/Haxial.cmake)
haxial_add_library(gauge gauge.hax)

add_executable(app main.c)
target_link_libraries(app PRIVATE gauge)

enable_testing()
add_test(NAME gauge COMMAND "${HAXC}" test "${CMAKE_CURRENT_SOURCE_DIR}/gauge.hax")
add_test(NAME app COMMAND app)
