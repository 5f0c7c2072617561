# Completion for spanvg(1).
# shellcheck shell=bash

_spanvg() {
    local word=${COMP_WORDS[COMP_CWORD]} flag=${COMP_WORDS[COMP_CWORD - 1]} offer
    # Bash splits --flag=value into three words.
    if [[ $word == = ]]; then
        word=
    elif [[ $flag == = ]]; then
        flag=${COMP_WORDS[COMP_CWORD - 2]}
    fi
    case $flag in
    --antialias) offer=(-W 'exact fast seamless none') ;;
    --at) offer=(-W none) ;;
    --compression) offer=(-W 'fast small') ;;
    --color-scheme) offer=(-W 'light dark') ;;
    -f | --format) offer=(-W 'png jpeg webp gif rgba svg pdf pdf1.4 pdf1.5 pdf1.6 pdf1.7') ;;
    --output-dir | --font-dir | --resource-root) offer=(-d) ;;
    -[whzxydpibl] | --*width | --*height | --*zoom | --dpi-? | --left | --top | --export-id | \
        --region | --background-color | --accept-language | --timeout | --threads | \
        --quality | --bitmap-dpi | --fps | --duration | --memory-limit) return ;;
    *)
        offer=(-f)
        if [[ $word == -* ]]; then
            offer=(-W "$("$1" --help | grep -oE -- '--[a-z-]+')")
        fi
        ;;
    esac
    mapfile -t COMPREPLY < <(compgen "${offer[@]}" -- "$word")
}

complete -o filenames -F _spanvg spanvg
