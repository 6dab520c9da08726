package darknode.node.api;

import darknode.bridge.mint.Gateway;
import darknode.node.gateways.Quota;
import darknode.node.http.Problem;
import darknode.node.member.Member;
import darknode.p2p.Offender;
import java.net.InetAddress;
import java.time.InstantSource;
import java.util.concurrent.CompletableFuture;

/** Lets clients register gateways, within their quota. */
public final class Registrations {
    private final Member member;
    private final Quota<Offender> quota;

    Registrations(Member member, InstantSource clock) {
        this.member = member;
        this.quota = new Quota<>(clock);
    }

    /** Completes once a quorum has stored the gateway. */
    public CompletableFuture<Void> register(Gateway gateway, InetAddress client) {
        charge(gateway, client);
        return member.begin(node -> node.registrar().register(gateway));
    }

    /** Loopback is exempt, since all the clients of a reverse proxy would share it. */
    public void charge(Gateway gateway, InetAddress client) {
        if (!client.isLoopbackAddress() && !quota.allows(Offender.of(client), gateway)) {
            throw new Problem.TooMany("this address has registered too many gateways; try again later");
        }
    }
}
