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
add_compile_definitions($<$<OR:$<CONFIG:Debug>,$<BOOL:${SCREE_SANITIZE}>>:SCREE_CHECKED=1>)

find_package(Threads REQUIRED)
file(GLOB_RECURSE ENGINE_SOURCES CONFIGURE_DEPENDS src/*.cpp)
add_library(engine STATIC ${ENGINE_SOURCES})
target_include_directories(engine PUBLIC src)
target_link_libraries(engine PUBLIC Threads::Threads)

# scree-build-native says where the Node-API headers are. Without them the engine gets a command of its own.
if(NODE_API_INCLUDES)
  add_library(scree MODULE addon/addon.cpp)
  set_target_properties(scree PROPERTIES PREFIX "" SUFFIX ".node" LIBRARY_OUTPUT_DIRECTORY "${CMAKE_BINARY_DIR}/$<CONFIG>")
  target_include_directories(scree SYSTEM PRIVATE ${NODE_API_INCLUDES})
  target_compile_definitions(scree PRIVATE NAPI_VERSION=8 NODE_ADDON_API_CPP_EXCEPTIONS_ALL
                                           NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS)
  target_link_libraries(scree PRIVATE engine)
  # Node-API's functions come from the process that loads the addon.
  if(MSVC)
    set(NODE_IMPORTS "${CMAKE_BINARY_DIR}/node.lib")
    execute_process(COMMAND "${CMAKE_AR}" "/def:${NODE_API_DEFINITIONS}" "/out:${NODE_IMPORTS}"
                            "/machine:${CMAKE_CXX_COMPILER_ARCHITECTURE_ID}")
    target_link_libraries(scree PRIVATE "${NODE_IMPORTS}")
  elseif(APPLE)
    target_link_options(scree PRIVATE "LINKER:-undefined,dynamic_lookup")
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
