cmake_minimum_required(VERSION 3.20)
project(thermometer C)

include(cmake/Haxial.cmake)
haxial_add_library(sensor sensor.hax NO_HEAP)

add_executable(thermometer main.c)
target_link_libraries(thermometer PRIVATE sensor)
