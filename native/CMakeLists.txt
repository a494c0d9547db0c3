cmake_minimum_required(VERSION 3.16)
project(scree CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
set(SCREE_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined or thread")
option(SCREE_TESTS "Build the unit tests, which need doctest" OFF)

if(MSVC)
  # Users need no redistributable runtime.
  set(CMAKE_MSVC_RUNTIME_LIBRARY "MultiThreaded$<$<CONFIG:Debug>:Debug>")
  add_compile_options(/utf-8 /fp:precise)
else()
  # Fused multiplications would round otherwise than the reference evaluator does.
  add_compile_options(-Wall -Wextra -ffp-contract=off -fno-math-errno)
endif()
if(SCREE_SANITIZE)
  add_compile_options(-Og -g1 -fsanitize=${SCREE_SANITIZE} -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS SCREE_SANITIZED)
  add_link_options(-fsanitize=${SCREE_SANITIZE})
endif()
# With this the engine checks its own work as it goes, at a cost in speed.
if(SCREE_SANITIZE)
  add_compile_definitions(SCREE_CHECKED=1)
else()
  add_compile_definitions($<$<CONFIG:Debug>:SCREE_CHECKED=1>)
endif()

find_package(Threads REQUIRED)
file(GLOB_RECURSE ENGINE_SOURCES CONFIGURE_DEPENDS src/*.cpp)
add_library(engine STATIC ${ENGINE_SOURCES})
# Each source includes most headers, so compiling the sources together saves much time. Two batches keep two cores busy.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  list(LENGTH ENGINE_SOURCES SOURCE_COUNT)
  math(EXPR HALF "(${SOURCE_COUNT} + 1) / 2")
  set_target_properties(engine PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE ${HALF})
endif()
# GCC stops inlining once a large unit has grown by 40%, which would slow the moves.
target_compile_options(engine PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=150>)
target_include_directories(engine PUBLIC src)
target_link_libraries(engine PUBLIC Threads::Threads)

# Under cmake-js the engine becomes the addon. Otherwise it gets a command of its own.
if(CMAKE_JS_VERSION)
  # As a target of its own, this is compiled beside the engine and not after it.
  add_library(bindings OBJECT addon/addon.cpp)
  target_include_directories(bindings PRIVATE src)
  target_include_directories(bindings SYSTEM PRIVATE ${CMAKE_JS_INC})
  target_compile_definitions(bindings PRIVATE NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS_ALL
                                              NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  # SHARED, as cmake-js puts its flags in CMAKE_SHARED_LINKER_FLAGS. On Windows, CMAKE_JS_SRC is the delay-load hook,
  # which lets the addon load into a program that is not called node.exe.
  add_library(scree SHARED $<TARGET_OBJECTS:bindings> ${CMAKE_JS_SRC})
  set_target_properties(scree PROPERTIES PREFIX "" SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/$<CONFIG>"
                                         RUNTIME_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/$<CONFIG>")
  target_link_libraries(scree PRIVATE engine ${CMAKE_JS_LIB})
  if(MSVC AND CMAKE_JS_NODELIB_DEF AND CMAKE_JS_NODELIB_TARGET)
    # Node-API's functions come from the process that loads the addon, through this import library.
    execute_process(COMMAND ${CMAKE_AR} /def:${CMAKE_JS_NODELIB_DEF} /out:${CMAKE_JS_NODELIB_TARGET}
                            ${CMAKE_STATIC_LINKER_FLAGS})
    target_link_libraries(scree PRIVATE delayimp)
  endif()
else()
  add_executable(scree-engine tools/engine.cpp)
  target_link_libraries(scree-engine PRIVATE engine)
endif()

if(SCREE_TESTS)
  find_package(doctest REQUIRED)
  file(GLOB_RECURSE TEST_SOURCES CONFIGURE_DEPENDS tests/*.cpp)
  add_executable(scree-tests ${TEST_SOURCES})
  target_include_directories(scree-tests PRIVATE tests)
  target_compile_definitions(scree-tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
  target_link_libraries(scree-tests PRIVATE engine doctest::doctest)
  # The framework itself is compiled apart, so that a changed test does not compile it again.
  set_source_files_properties(tests/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
endif()
