# find_package(Flowfront) gives the target Flowfront::solver.
include(${CMAKE_CURRENT_LIST_DIR}/FindLibraries.cmake)
include(${CMAKE_CURRENT_LIST_DIR}/FlowfrontTargets.cmake)
