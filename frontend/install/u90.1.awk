# Turns help into roff: a subsection for each command, a tagged paragraph for each option, and
# anything else that is indented as it stands.

function escaped(text) {
    gsub(/\\/, "\\e", text)
    gsub(/-/, "\\-", text)
    gsub(/'/, "\\(aq", text)
    return "\\&" text
}

function enter(new_state) {
    if (state == "example" && new_state != state) print ".EE\n.RE"
    if (new_state == "example" && new_state != state) print ".RS 2\n.EX"
    if (new_state == "prose" && (state == "gap" || state == "option")) print ".PP"
    state = new_state
}

/^=== /                     { enter("heading"); print ".SS \"" substr($0, 5) "\""; next }
/^$/                        { enter("gap"); next }
/^Usage: /                  { enter("prose"); print "\\fB" escaped(substr($0, 8)) "\\fR"; next }
/^  -/ && state != "example" {
    enter("option")
    text = substr($0, 3)
    gap = index(text "  ", "  ")
    print ".TP\n\\fB" escaped(substr(text, 1, gap - 1)) "\\fR"
    $0 = substr(text, gap)
    if (NF == 0) next
}
/^ / && state == "option"   { sub(/^ +/, ""); print escaped($0); next }
/^ /                        { if (state == "gap") print ".PP"; enter("example"); print escaped(substr($0, 3)); next }
                            { enter("prose"); print escaped($0) }
END                         { enter("gap") }
