#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# What vfd-map makes of 50 random panels, each with one wrong answer, through the real driver.
# The interviews run on the host, against a model of the glass, which costs far less.
# @tier slow
. selftests/lib/tap.sh

panels=${RUN#"$PWD"/}/panels
mkdir "$panels"
must env PYTHONPATH=tools:selftests/map /usr/bin/python3 -B - "$panels" <<'END'
import sys
from pathlib import Path
from model import Session, random_panel, random_slip
from vfd.map.description import describe

for seed in range(50):
    model = random_panel(seed)
    wiring = Session(model, random_slip(model, seed)).run()
    Path(sys.argv[1], f"{seed}.dtsi").write_text(describe(wiring, [f"princeton,{model.chip}"]))
END

# The headers are the guest's, and so are hidden from the runner of this suite.
sed "s|^#=|# |" >"$RUN/check.sh" <<END
#!/bin/bash
#=@include selftests/map/guest.sh
#=@files $panels
. selftests/map/guest.sh
tube_load
emulated described $panels 2>/dev/null
cat \$SIM_ROOT/violations
END
env RUN="$RUN/guest" scripts/run-guest "$RUN/check.sh" stock >"$RUN/faults"
is "the guest has tried 50 panels, and no datasheet rule was broken" "$? $(wc -l <"$RUN/faults")" '0 50'
while read -r seed faults; do
	is "panel $seed: every character, mark, icon, LED and key is right" "$faults" ''
done <"$RUN/faults"
done_testing
