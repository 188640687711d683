#!/usr/bin/env bash
# Builds, checks and removes a lab of routers in network namespaces. README.md says more.
[ -n "${BASH_VERSION:-}" ] || exec bash "$0" "$@"
set -euo pipefail
cd "$(dirname "$0")"
export LC_ALL=C
PATH=$PATH:/usr/sbin:/sbin

# In seconds. Routers speak at least every two, so routes that stand still for QUIET have settled.
readonly QUIET=15 PATIENCE=300

fail() { printf 'error: %s\n' "$*" >&2; exit 1; }

read_topology() {
  local kind first second third fourth
  routers=() links=() colluders=() owners=() senders=()
  declare -gA address role component predicted_fate
  while read -r kind first second third fourth; do
    case $kind in
      lab) lab=$first intercepted=$second looping=$third ;;
      owner) owners+=("$first") destination=$second ;;
      packet) senders+=("$first") predicted_fate[$first]=$second ;;
      link) links+=("$first $second $third $fourth") ;;
      router)
        routers+=("$first")
        address[$first]=$second role[$first]=$third component[$first]=$fourth
        [[ $third == honest ]] || colluders+=("$first")
        ;;
    esac
  done <topology.txt
  # Like namespaces, this folder does not outlive a restart of the machine.
  state=/run/$lab
}

# Usage: need COMMAND...
need() {
  local missing=() tool
  ((EUID == 0)) || missing+=("root (use sudo)")
  for tool; do
    command -v "$tool" >/dev/null && continue
    case $tool in
      bird) missing+=("BIRD 2 (Debian's package bird2)") ;;
      ip) missing+=("iproute2") ;;
      *) missing+=("$tool") ;;
    esac
  done
  ((${#missing[@]} == 0)) || fail "this needs $(printf '%s, ' "${missing[@]}" | sed 's/, $//')"
}

# Usage: inside ROUTER COMMAND...
inside() { ip netns exec "$lab-$1" "${@:2}"; }

add_router() {
  local router=$1
  # Noted first, so that an interruption leaves nothing unknown behind.
  echo "$router" >>"$state/made"
  ip netns add "$lab-$router" || fail "no network namespace could be made; a container needs privileges for that"
  # A liar's packets arrive off the reverse route, or back at their source, so nothing may filter by that.
  inside "$router" sh -ec 'cd /proc/sys/net/ipv4
    echo 1 >ip_forward; echo 255 >ip_default_ttl; echo 0 >icmp_ratemask
    for scope in all default; do
      echo 0 >conf/$scope/rp_filter; echo 1 >conf/$scope/accept_local; echo 0 >conf/$scope/send_redirects
    done
    # IGMP and IPv6 would each add entries to the neighbour tables, which the host shares: see add_end.
    echo 0 >igmp_link_local_mcast_reports
    [ ! -d ../ipv6 ] || echo 1 >../ipv6/conf/default/disable_ipv6'
  printf '%s\n' "link set lo up" "address add ${address[$router]}/32 dev lo" | ip -n "$lab-$router" -batch -
}

# Usage: hardware_address ADDRESS. Prints the Ethernet address of the interface that has this IP address.
# shellcheck disable=SC2086 # an address is four numbers
hardware_address() { printf '02:00:%02x:%02x:%02x:%02x' ${1//./ }; }

# Usage: add_end ROUTER PEER OWN_ADDRESS PEER_ADDRESS
# All namespaces share one neighbour table with the host, and it usually holds only 1,024 learned entries. Permanent
# entries do not count toward that, so each end gets the two that it needs: its peer, and RIP's multicast group.
add_end() {
  printf '%s\n' "link set to-$2 address $(hardware_address "$3") up" "address add $3/30 dev to-$2" \
    "neighbour replace $4 lladdr $(hardware_address "$4") dev to-$2 nud permanent" \
    "neighbour replace 224.0.0.9 lladdr 01:00:5e:00:00:09 dev to-$2 nud permanent" | ip -n "$lab-$1" -batch -
}

# Usage: add_link ROUTER ROUTER ADDRESS ADDRESS. Both ends are made inside their namespaces, so the host never has them.
add_link() {
  ip -n "$lab-$1" link add "to-$2" type veth peer name "to-$1" netns "$lab-$2"
  add_end "$1" "$2" "$3" "$4"
  add_end "$2" "$1" "$4" "$3"
}

wait_until_settled() {
  local predicted now before='' since=$SECONDS deadline=$((SECONDS + PATIENCE))
  predicted=$(sort predicted.txt)
  while ((SECONDS < deadline)); do
    now=$(routes)
    if [[ $now == "$predicted" ]] && can_forward; then return; fi
    [[ $now == "$before" ]] || before=$now since=$SECONDS
    if ((SECONDS - since > QUIET)); then
      echo "The routes stand still, but not as predicted. ./lab.sh check shows where." >&2
      return
    fi
    sleep 0.3
  done
  fail "the routes did not settle in $PATIENCE seconds"
}

up() {
  local router link
  need ip bird birdc awk
  [[ $(bird --version 2>&1) != "BIRD version 1"* ]] || fail "this needs BIRD 2 (Debian's package bird2), not BIRD 1"
  (($(uname -r | cut -d. -f1) >= 5)) ||
    fail "this needs Linux 5.0 or later; before that, a lab's links could fill the host's own neighbour table"
  [[ ! -d $state ]] || fail "this lab is up already; ./lab.sh down removes it"
  for router in "${routers[@]}"; do
    [[ ! -e /run/netns/$lab-$router ]] || fail "a namespace $lab-$router exists, which this lab did not make"
  done
  mkdir -m 700 "$state"
  trap 'echo "Removing what was made so far." >&2; down >&2' EXIT
  trap 'exit 130' INT TERM HUP
  for router in "${routers[@]}"; do add_router "$router"; done
  # shellcheck disable=SC2086 # a link is four words
  for link in "${links[@]}"; do add_link $link; done
  # A hijacker's own packet goes to its loopback, which would then learn a neighbour entry: see add_end.
  for router in "${owners[@]}"; do
    printf '%s\n' "address add $destination/32 dev lo" \
      "neighbour replace 0.0.0.0 lladdr 00:00:00:00:00:00 dev lo nud permanent" | ip -n "$lab-$router" -batch -
  done
  for router in "${routers[@]}"; do
    inside "$router" bird -c "$PWD/bird/$router.conf" -s "$state/$router.socket" -P "$state/$router.pid" </dev/null
  done
  wait_until_settled
  trap - EXIT
  echo "${#routers[@]} routers are up, and their routes have settled."
}

# Usage: daemon_of ROUTER. Prints nothing if it has ended, since its number may be another process's by now.
daemon_of() {
  local pid
  pid=$(cat "$state/$1.pid" 2>/dev/null) && [[ /proc/$pid/ns/net -ef /run/netns/$lab-$1 ]] && echo "$pid"
  return 0
}

down() {
  local made=() router pid
  need ip
  [[ -d $state ]] || { echo "The lab is not up."; return; }
  [[ ! -f $state/made ]] || mapfile -t made <"$state/made"
  for router in "${made[@]}"; do
    pid=$(daemon_of "$router")
    [[ -z $pid ]] || kill -KILL "$pid"
    while [[ -n $(daemon_of "$router") ]]; do sleep 0.02; done
    [[ ! -e /run/netns/$lab-$router ]] || ip netns delete "$lab-$router"
  done
  rm -r "$state"
  echo "The lab is down."
}

# Usage: count PROTOCOL COLUMN ROUTER... Sets `counted` to the sum of one of the kernel's counters.
count() {
  local router fields
  counted=0
  for router in "${@:3}"; do
    while read -ra fields; do
      [[ ${fields[0]} == "$1:" && ${fields[1]} == [0-9]* ]] || continue
      counted=$((counted + fields[$2]))
      break
    done <"/proc/${daemon[$router]}/net/snmp"
  done
}
count_arrived() { count Udp 2 "$@"; }
count_expired() { count Ip 4 "$@"; }
count_forwarded() { count Ip 6 "$@"; }

# Usage: silence_icmp add|delete. Replies to the test packets would be counted with them.
silence_icmp() {
  local router
  for router in "${routers[@]}"; do ip -n "$lab-$router" rule "$1" ipproto icmp blackhole; done
}

check() {
  local router real predicted matching are_packets_as_predicted
  need ip birdc awk
  [[ -d $state ]] || fail "the lab is not up; run ./lab.sh up"
  declare -gA daemon
  for router in "${routers[@]}"; do
    daemon[$router]=$(daemon_of "$router")
    [[ -n ${daemon[$router]} ]] || fail "BIRD is not running on $router"
  done
  real=$(routes) predicted=$(sort predicted.txt)
  matching=$(comm -12 <(echo "$real") <(echo "$predicted") | grep -c . || true)
  echo "Routes as predicted: $matching of $(grep -c . predicted.txt || true)"
  comm -23 <(echo "$predicted") <(echo "$real") | sed -n '1,10s/^./  predicted &/p'
  comm -13 <(echo "$predicted") <(echo "$real") | sed -n '1,10s/^./  found     &/p'

  trap 'silence_icmp delete' EXIT
  silence_icmp add
  check_packets
  [[ $real == "$predicted" ]] || fail "the routes are not as predicted"
  ((are_packets_as_predicted)) || fail "the packets did not go as predicted"
}

# PROTOCOL
read_topology
case ${1:-} in
  up | check | down) "$1" ;;
  *) echo "usage: $0 up|check|down" >&2; exit 2 ;;
esac
