package darknode.node.admin;

import darknode.base.curve.PublicKey;
import darknode.node.http.FieldException;
import darknode.node.http.JsonField;
import darknode.node.http.Response;
import darknode.node.http.Router;
import darknode.node.member.Member;
import darknode.node.peers.AddressBook;
import darknode.node.peers.Pings;
import darknode.p2p.Offender;
import darknode.p2p.Peer;
import darknode.p2p.PeerNetwork;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** The administration listener's routes for links and bans. */
public final class PeerAdministration {
    private static final Duration LONGEST_BAN = Duration.ofDays(365);
    // Keeps an answer small when a flood has filled the blacklist.
    private static final int MAX_LISTED_BANS = 1000;

    private final Member member;
    private final PeerNetwork peers;
    private final AddressBook addresses;
    private final Pings pings;

    /** A nominee is not a member yet, but a carried motion names it. */
    record Link(PublicKey identity, boolean member, boolean nominee, String address, boolean inbound, String version) {}

    record Banned(String offender, String until) {}

    public PeerAdministration(Member member, PeerNetwork peers, AddressBook addresses, Pings pings) {
        this.member = member;
        this.peers = peers;
        this.addresses = addresses;
        this.pings = pings;
    }

    void addTo(Router router) {
        router.get("/peers", _ -> list())
                .post("/peers/add", request -> {
                    addresses.add(
                            request.json().get("peer").parse(text -> AddressBook.Added.parse(text.strip())), peers);
                    return list();
                })
                .post("/peers/remove", request -> {
                    addresses.remove(request.json().get("peer").text().strip(), peers);
                    return list();
                })
                .post(
                        "/ping",
                        request -> pings.ping(request.json().get("peer").parse(text -> PublicKey.fromHex(text.strip())))
                                .thenApply(Response::json))
                .get("/bans", _ -> answer(Map.of("total", peers.blacklistSize(), "bans", bans())))
                .post("/ban", request -> answer(ban(request.json())))
                .post("/unban", request -> answer(Map.of("lifted", peers.unban(offender(request.json())))));
    }

    private CompletableFuture<Response> list() {
        return member.ask(node -> node.registry().committee().members())
                .thenCompose(sitting -> answer(Map.of(
                        "peers",
                        links(sitting),
                        "added",
                        addresses.added().stream().map(Object::toString).toList())));
    }

    private List<Link> links(List<PublicKey> sitting) {
        return peers.connectedPeers().stream()
                .sorted(Comparator.comparing(Peer::key))
                .map(peer -> new Link(
                        peer.key(),
                        sitting.contains(peer.key()),
                        peer.member() && !sitting.contains(peer.key()),
                        peer.address().toString(),
                        peer.inbound(),
                        peer.version().toString()))
                .toList();
    }

    private List<Banned> bans() {
        return peers.bans().reversed().stream()
                .limit(MAX_LISTED_BANS)
                .map(ban -> new Banned(
                        ban.offender().toString(),
                        ban.until().truncatedTo(ChronoUnit.SECONDS).toString()))
                .toList();
    }

    private Map<String, String> ban(JsonField body) {
        JsonField seconds = body.get("seconds");
        long length = seconds.node().asLong(0);
        seconds.require(length >= 1 && length <= LONGEST_BAN.toSeconds(), "a time from one second to a year");
        Offender offender = offender(body);
        peers.ban(offender, Duration.ofSeconds(length));
        return Map.of("banned", offender.toString());
    }

    private static Offender offender(JsonField body) {
        try {
            return Offender.parse(body.get("offender").text().strip());
        } catch (IllegalArgumentException _) {
            throw new FieldException("offender", "expected an identity key or an IP address");
        }
    }

    private static CompletableFuture<Response> answer(Object value) {
        return CompletableFuture.completedFuture(Response.json(value));
    }
}
