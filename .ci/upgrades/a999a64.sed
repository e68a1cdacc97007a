# The upgrade steps of CHANGELOG.md, as far as an example of the manual of 0.1.1 needs them.

# The bare stream is `--raw`.
s/--bytes/--raw/g

# In Python, integer forms are asked for by name.
s/np\.asarray\((a @ a \+ a \* a|code\.encode\(messages\))\)/(\1).to_numpy()/
