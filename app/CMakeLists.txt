find_package(fmt REQUIRED)
if(FLOWFRONT_CLI OR FLOWFRONT_WINDOW)
    find_package(CLI11 REQUIRED)
endif()

if(FLOWFRONT_CLI)
    find_package(nlohmann_json REQUIRED)
    add_executable(flowfront-cli)
    flowfront_set_options(flowfront-cli)
    flowfront_add_folders(flowfront-cli cli)
    # It sees the library's interface and no other header of it, as any client does.
    set(cli_headers ${CMAKE_CURRENT_BINARY_DIR}/cli-headers)
    flowfront_link_files(${cli_headers} app/cli/command.h app/cli/result_output.h solver/system/process/process.h
                         solver/system/process/supervisor.h)
    target_include_directories(flowfront-cli PRIVATE ${cli_headers})
    target_link_libraries(flowfront-cli PRIVATE Flowfront::solver flowfront_process flowfront_large_pages CLI11::CLI11
                          fmt::fmt nlohmann_json::nlohmann_json)
endif()

if(FLOWFRONT_WINDOW)
    find_package(Qt6 6.4 REQUIRED COMPONENTS Widgets Charts Svg)

    # An object library, so that the program and its tests both get the resources without initialising them.
    add_library(flowfront_app OBJECT)
    flowfront_set_options(flowfront_app)
    flowfront_add_folders(flowfront_app style document canvas layers editor import stepper frontier plan export report
                          window)
    flowfront_precompile(flowfront_app <QtWidgets> <functional> <memory> <optional> <stop_token> <variant>)
    flowfront_use_moc(flowfront_app)
    target_link_libraries(flowfront_app PUBLIC flowfront_internals Qt6::Widgets Qt6::Charts Qt6::Svg)

    set(resource_root ${PROJECT_SOURCE_DIR}/resources)
    file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${resource_root}/examples/* ${resource_root}/icons/*
         ${resource_root}/docs/*.md ${resource_root}/docs/figure-*.png)
    qt_add_resources(flowfront_app flowfront PREFIX / BASE ${resource_root} FILES ${resources})

    # The window takes the command line's options for reading a file.
    add_executable(flowfront main.cpp cli/command.cpp cli/input.cpp cli/refreshing.cpp)
    flowfront_set_options(flowfront)
    target_link_libraries(flowfront PRIVATE flowfront_app flowfront_process CLI11::CLI11 fmt::fmt)
endif()
