# Turns help into the branches of a case statement, one for each command. A command's words are its
# subcommands and options; an option that takes a value is listed again with what the help calls it.

function finish() {
    if (command == "") return
    print "    '" command "')"
    print "        subcommands='" substr(subcommands, 2) "'"
    print "        options='--help" options "'"
    print "        values='" values " '"
    print "        ;;"
    subcommands = options = values = ""
}

function add_option(name, value) {
    options = options " " name
    if (value != "") values = values " " name ":" value
}

/^=== /                        { finish(); command = substr($0, 5); next }
/^(Commands|Subcommands):$/    { is_listing = 1; next }
/^$/                           { is_listing = 0 }
is_listing && /^  [a-z]/       { subcommands = subcommands " " $1 }
/^  (-[A-Za-z], )?--[a-z0-9]/ {
    sub(/^  /, "")
    sub(/  .*/, "")
    if (sub(/,$/, "", $1)) { add_option($1, $3); add_option($2, $3) } else add_option($1, $2)
}
END                            { finish() }
