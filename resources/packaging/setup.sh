# Shared by the scripts that build: installs what is missing on Debian, and names it elsewhere. Sourced by bash.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

app_packages=(g++ cmake ninja-build qt6-base-dev qt6-charts-dev qt6-svg-dev libqt6opengl6-dev qt6-qpa-plugins libgl-dev
    libboost-graph-dev nlohmann-json3-dev libcli11-dev libfmt-dev libpugixml-dev libzip-dev libutf8proc-dev
    libgdal-dev libgeos-dev libosmium2-dev fonts-dejavu-core)
test_packages=(liblemon-dev gdal-bin git poppler-utils texlive-latex-base texlive-pictures lmodern dpkg-dev file)

# CMake looks for presets only at the top, so a file that git ignores leads it to ours.
[[ -e $root/CMakeUserPresets.json ]] ||
    echo '{"version": 4, "include": ["resources/packaging/Presets.json"]}' >"$root/CMakeUserPresets.json"

# need PACKAGE...
need() {
    if ! command -v apt-get >/dev/null; then
        echo "This is not Debian, so nothing is installed. If the build fails, install the equivalents of: $*" >&2
        return
    fi
    local package present missing=() sudo=()
    # With what they provide, since a newer Debian has merged some of these packages into others.
    present=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides} \n' | grep '^installed ' | tr ',\n' '  ')
    for package in "$@"; do
        [[ $present == *" $package "* ]] || missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing ${missing[*]}" >&2
    if ((EUID != 0)); then
        command -v sudo >/dev/null || { echo "Please run as root: apt-get install ${missing[*]}" >&2; exit 1; }
        sudo=(sudo)
    fi
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

cores() {
    getconf _NPROCESSORS_ONLN
}

# configure FOLDER [CMAKE OPTION...]
configure() {
    local folder=$1 generator=()
    shift
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    cmake -S "$root" -B "$folder" ${generator[@]+"${generator[@]}"} --log-level=WARNING "$@" >&2
}

# build FOLDER [TARGET...]
build() {
    local folder=$1
    shift
    cmake --build "$folder" --parallel "$(cores)" --target "${@:-all}" >&2
}
