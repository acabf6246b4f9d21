# `cmake -B build && cmake --build build --target run` builds and runs the example. It needs the
# command: `cargo install --path predgen`, or name it with `-DPREDGEN=`.
cmake_minimum_required(VERSION 3.18)
project(lines C)

find_program(PREDGEN predgen REQUIRED)
add_custom_command(
  OUTPUT lines.h
  COMMAND "${PREDGEN}" emit "${CMAKE_CURRENT_SOURCE_DIR}/lines.pred" --lang c --prefix geo_ -o lines.h
  DEPENDS lines.pred "${PREDGEN}"
  VERBATIM)

add_executable(main main.c "${CMAKE_CURRENT_BINARY_DIR}/lines.h")
target_compile_features(main PRIVATE c_std_99)
target_include_directories(main PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
if(UNIX)
  target_link_libraries(main PRIVATE m)
endif()

add_custom_target(run COMMAND main)
