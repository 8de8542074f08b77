package cli

import (
	"fmt"
	"strings"
)

// bashFrame takes the names of the commands, and the cases for what follows them. It needs
// neither the bash-completion package nor a bash newer than the 3.2 of macOS.
const bashFrame = `# Completion of ps0c for bash.
_ps0c() {
  local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} flags= words= files= list= head= found
  # Bash breaks --flag=value into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD-2]}
  fi
  if ((COMP_CWORD == 1)); then
    words='%s' flags='--help --version'
  else
    case "${COMP_WORDS[1]} $before" in
%s    esac
  fi
  if [[ $flags && $word == -* ]]; then
    words=$flags files=
  elif [[ $list && $word == *,* ]]; then
    head=${word%%,*}, word=${word##*,}
  fi
  COMPREPLY=($(compgen -P "$head" -W "$words" -- "$word"))
  if [[ $files ]]; then
    # Readline completes files best, with their quotes and slashes.
    compopt -o default 2>/dev/null || while IFS= read -r found; do
      COMPREPLY+=("$found")
    done < <(compgen -f -- "$word")
  fi
}
complete -F _ps0c ps0c
`

func bashScript(all []completion) string {
	var names []string
	var cases strings.Builder
	for _, c := range all {
		names = append(names, c.name)
		var flags []string
		for _, f := range c.flags {
			flags = append(flags, f.spellings()...)
			if f.value == nil {
				continue
			}
			for _, spelling := range f.spellings() {
				fmt.Fprintf(&cases, "      '%s %s') %s ;;\n", c.name, spelling, f.value.bash())
			}
		}
		fmt.Fprintf(&cases, "      '%s '*) %s flags='%s' ;;\n", c.name, c.operands.bash(), strings.Join(flags, " "))
	}
	return fmt.Sprintf(bashFrame, strings.Join(names, " "), &cases)
}

func (o offer) bash() string {
	words := "words='" + strings.Join(o.words, " ") + "'"
	switch {
	case o.files:
		return "files=1"
	case o.list:
		return words + " list=1"
	}
	return words
}

// zshFrame takes the commands with their summaries, and a case for each.
const zshFrame = `#compdef ps0c
_ps0c() {
  if ((CURRENT == 2)); then
    local -a names=(
%s    )
    _describe command names
    return
  fi
  shift words
  ((CURRENT--))
  case $words[1] in
%s  esac
}
# As a file in $fpath, this script is itself the body of _ps0c.
if [[ $funcstack[1] == _ps0c ]]; then
  _ps0c "$@"
else
  compdef _ps0c ps0c
fi
`

func zshScript(all []completion) string {
	quoted := func(s string) string { return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'" }
	inBrackets := strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`, ":", `\:`)
	var names, cases strings.Builder
	for _, c := range all {
		fmt.Fprintf(&names, "      %s\n", quoted(c.name+":"+c.summary))
		fmt.Fprintf(&cases, "    %s) _arguments -S", c.name)
		for _, f := range c.flags {
			for _, option := range f.spellings() {
				value := ""
				if f.value != nil {
					value = ":" + f.long + ":" + f.value.zsh()
					if strings.HasPrefix(option, "--") {
						option += "="
					}
				}
				if f.repeats {
					option = "*" + option
				}
				fmt.Fprintf(&cases, " \\\n      %s", quoted(option+"["+inBrackets.Replace(f.usage)+"]"+value))
			}
		}
		fmt.Fprintf(&cases, " \\\n      %s ;;\n", quoted("*:operand:"+c.operands.zsh()))
	}
	return fmt.Sprintf(zshFrame, &names, &cases)
}

func (o offer) zsh() string {
	switch {
	case o.files:
		return "_files"
	case o.list:
		return "_values -s , word " + strings.Join(o.words, " ")
	case o.words != nil:
		return "(" + strings.Join(o.words, " ") + ")"
	}
	return " "
}

const fishFrame = `# Completion of ps0c for fish.
function __ps0c_command_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end
function __ps0c_list
    set -l head (commandline -ct | string replace -r -- '^--[^=]*=' '' | string replace -r -- '[^,]*$' '')
    printf '%s\n' "$head"$argv
end
complete -c ps0c -e
complete -c ps0c -f
`

func fishScript(all []completion) string {
	quoted := func(s string) string { return "'" + strings.NewReplacer(`\`, `\\`, "'", `\'`).Replace(s) + "'" }
	var script strings.Builder
	script.WriteString(fishFrame)
	for _, c := range all {
		fmt.Fprintf(&script, "complete -c ps0c -n __ps0c_command_is -a %s -d %s\n", c.name, quoted(c.summary))
		within := "complete -c ps0c -n '__ps0c_command_is " + c.name + "'"
		fmt.Fprintln(&script, within, c.operands.fish())
		for _, f := range c.flags {
			fmt.Fprint(&script, within, " -l ", f.long)
			if f.short != "" {
				fmt.Fprint(&script, " -s ", f.short)
			}
			if f.value != nil {
				fmt.Fprint(&script, " -r ", f.value.fish())
			}
			fmt.Fprintln(&script, " -d", quoted(f.usage))
		}
	}
	return script.String()
}

func (o offer) fish() string {
	switch {
	case o.files:
		return "-F"
	case o.list:
		return "-f -a '(__ps0c_list " + strings.Join(o.words, " ") + ")'"
	case o.words != nil:
		return "-f -a '" + strings.Join(o.words, " ") + "'"
	}
	return "-f"
}
