# What every target of the project shares.

function(flowfront_set_warnings target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${FLOWFRONT_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
        # Gives -Wconversion the meaning that it has in GCC.
        target_compile_options(${target} PRIVATE -Wno-sign-conversion)
    elseif(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 raises this falsely inside std::string (its bug 105329).
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
endfunction()

function(flowfront_set_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    flowfront_set_warnings(${target})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources under each folder to a target. A folder is one unity group, so names in its unnamed
# namespaces must differ. A subfolder that is listed after its parent is a group of its own.
function(flowfront_add_folders target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        list(FILTER sources EXCLUDE REGEX "/(package/client|system/process)/[^/]*$") # These have targets of their own.
        target_sources(${target} PRIVATE ${sources})
        if(sources)
            string(MAKE_C_IDENTIFIER ${folder} group)
            set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
endfunction()

function(flowfront_use_moc target)
    # Qt 6.4's moc cannot parse libstdc++'s <concepts>, and has no need to: this is that header's include guard.
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
endfunction()

# Unity builds parse Qt once a folder; without them a precompiled header does that job.
function(flowfront_precompile target)
    if(NOT FLOWFRONT_UNITY)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()

# Sets `result` to the library's headers that a file includes, directly or not. Paths are from the project's root.
function(flowfront_reached_headers result file)
    set(unread ${file})
    set(reached "")
    while(unread)
        list(POP_FRONT unread next)
        file(STRINGS ${PROJECT_SOURCE_DIR}/${next} headers REGEX "^#include \"solver/")
        list(TRANSFORM headers REPLACE "^#include \"([^\"]*)\".*" "\\1")
        list(REMOVE_ITEM headers ${reached} "")
        list(APPEND reached ${headers})
        list(APPEND unread ${headers})
    endwhile()
    list(TRANSFORM reached PREPEND ${PROJECT_SOURCE_DIR}/ OUTPUT_VARIABLE paths)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/${file} ${paths})
    set(${result} ${reached} PARENT_SCOPE)
endfunction()

# Fills a folder with links to these files or folders of the project, each under its own path, and nothing else.
function(flowfront_link_files folder)
    file(REMOVE_RECURSE ${folder})
    foreach(path IN LISTS ARGN)
        get_filename_component(parent ${folder}/${path} DIRECTORY)
        file(MAKE_DIRECTORY ${parent})
        file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${path} ${folder}/${path} SYMBOLIC COPY_ON_ERROR)
    endforeach()
endfunction()
