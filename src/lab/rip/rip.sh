# The honest routers' metrics, from BIRD, and next hops, from the kernel, in the form of predicted.txt.
routes() {
  local router
  for router in "${routers[@]}"; do
    [[ ${role[$router]} == honest ]] || continue
    echo "router $router"
    birdc -s "$state/$router.socket" show route primary | sed 's/^/bird /' || true
    ip -n "$lab-$router" -oneline route show root 198.18.0.0/16 | sed 's/^/kernel /' || true
  done | awk '
    $1 == "router" { router = $2; split("", metric) }
    $1 == "bird" && match($0, /\(120\/[0-9]+\)/) { metric[$2] = substr($0, RSTART + 5, RLENGTH - 6) }
    $1 == "kernel" && $2 ~ /^198/ {
      split("", used); highest = 0
      for (i = 3; i <= NF; i++) if ($i ~ /^to-r/) { n = substr($i, 5) + 0; used[n] = 1; if (n > highest) highest = n }
      split($2, octets, ".")
      line = router " to r" octets[4] ": metric " metric[$2 "/32"] " via"
      for (n = 1; n <= highest; n++) if (n in used) line = line " r" n
      print line
    }' | sort
}

# A liar has no routes to compare, but its fixed ones must be in the kernel before it can forward.
can_forward() {
  local router peer reachable
  for router in "${colluders[@]}"; do
    reachable=-1
    for peer in "${routers[@]}"; do [[ ${component[$peer]} != "${component[$router]}" ]] || ((++reachable, 1)); done
    (($(ip -n "$lab-$router" -oneline route show root 198.18.0.0/16 | wc -l) == reachable)) || return 1
  done
}

# Runs inside the source. One packet travels at a time, so the counters tell its fate. Prints a word for each.
send_from() {
  local source=$1 target arrived expired forwarded deadline fate
  count_expired "${routers[@]}" && expired=$counted
  count_forwarded "${colluders[@]}" && forwarded=$counted
  for target in "${routers[@]}"; do
    [[ $target != "$source" && ${component[$target]} == "${component[$source]}" ]] || continue
    count_arrived "$target" && arrived=$counted
    fate=lost deadline=$((SECONDS + 3))
    { echo waylay >"/dev/udp/${address[$target]}/9"; } 2>/dev/null || deadline=0
    while ((SECONDS < deadline)); do
      count_arrived "$target"
      ((counted == arrived)) || { fate=arrived && break; }
      count_expired "${routers[@]}"
      ((counted == expired)) || { fate=looped expired=$counted && break; }
    done
    count_forwarded "${colluders[@]}"
    if ((counted > forwarded)) || [[ "${role[$source]} ${role[$target]}" == *colluder* ]]; then fate+=" seen"; fi
    forwarded=$counted
    echo "$fate"
  done
}

check_packets() {
  local router fates pairs arrived looped seen
  fates=$(for router in "${routers[@]}"; do
    inside "$router" bash -c "$(declare -p routers colluders address role component daemon)
      $(declare -f count count_arrived count_expired count_forwarded send_from); send_from $router"
  done)
  tally() { grep -c "$1" <<<"$fates" || true; }
  pairs=$(tally .) arrived=$(tally arrived) looped=$(tally looped) seen=$(tally seen)
  echo "Packets arrived: $arrived of $pairs"
  echo "Packets that passed a colluder: $seen of $pairs (predicted: at least $intercepted; a colluder's own count too)"
  ((looped == 0)) || echo "Packets that looped until their TTL ended: $looped (predicted: at most $looping)"
  are_packets_as_predicted=$((arrived + looped == pairs && looped <= looping && seen >= intercepted))
}
