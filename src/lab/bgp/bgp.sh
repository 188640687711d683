# The AS path that each router has chosen for each prefix, in the form of predicted.txt.
routes() {
  local router
  for router in "${routers[@]}"; do
    echo "router $router"
    birdc -s "$state/$router.socket" show route primary all where source = RTS_BGP | sed 's/^/bird /' || true
  done | awk '
    $1 == "router" { router = $2 }
    $1 == "bird" && $2 ~ /^198/ { prefix = $2 }
    $1 == "bird" && $2 == "BGP.as_path:" {
      line = router " to " prefix ":"
      for (i = 3; i <= NF; i++) line = line " r" ($i - 65000)
      print line
    }' | sort
}

# A session that is still down could bring a better route yet.
can_forward() {
  local router sessions
  for router in "${routers[@]}"; do
    sessions=$(birdc -s "$state/$router.socket" show protocols) || return 1
    awk '$2 == "BGP" && $6 != "Established" { exit 1 }' <<<"$sessions" || return 1
  done
}

# Usage: fate_of SOURCE. Sends one packet to the target. Only that one travels, so the counters tell its fate.
fate_of() {
  local source=$1 target=${owners[0]} arrived taken forwarded deadline=$((SECONDS + 3))
  count_arrived "$target" && arrived=$counted
  count_arrived "${owners[@]:1}" && taken=$counted
  count_forwarded "${colluders[@]}" && forwarded=$counted
  inside "$source" bash -c "echo waylay >/dev/udp/$destination/9" 2>/dev/null || { echo cut-off && return; }
  while ((SECONDS < deadline)); do
    count_arrived "${owners[@]:1}"
    ((counted == taken)) || { echo lost && return; }
    count_arrived "$target"
    ((counted > arrived)) || continue
    count_forwarded "${colluders[@]}"
    if ((counted > forwarded)) || [[ "${role[$source]} ${role[$target]}" == *colluder* ]]; then
      echo intercepted
    else
      echo escapes
    fi
    return
  done
  echo missing
}

check_packets() {
  local source fate matching=0
  local -A tally=([escapes]=0 [intercepted]=0 [lost]=0 [cut-off]=0 [missing]=0)
  for source in "${senders[@]}"; do
    fate=$(fate_of "$source")
    tally[$fate]=$((${tally[$fate]} + 1))
    if [[ $fate == "${predicted_fate[$source]}" ]]; then
      matching=$((matching + 1))
    else
      echo "  from $source: predicted ${predicted_fate[$source]}, found $fate"
    fi
  done
  echo "Packets as predicted: $matching of ${#senders[@]}"
  echo "Packets arrived: $((tally[escapes] + tally[intercepted])) of ${#senders[@]}"
  echo "Packets that passed a colluder: $((tally[intercepted] + tally[lost])) of ${#senders[@]} (a colluder's own count too)"
  are_packets_as_predicted=$((matching == ${#senders[@]}))
}
