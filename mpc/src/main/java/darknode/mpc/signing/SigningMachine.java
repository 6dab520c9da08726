package darknode.mpc.signing;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import darknode.base.curve.Point;
import darknode.mpc.Context;
import darknode.mpc.Judge;
import darknode.mpc.Scheme;
import darknode.mpc.session.Outbox;
import darknode.mpc.session.Patience;
import darknode.mpc.session.Program;
import darknode.mpc.session.Self;
import darknode.mpc.session.Sessions;
import darknode.mpc.sharing.Challenge;
import darknode.mpc.sharing.Sharing;
import darknode.mpc.wire.Frame;
import java.time.Instant;
import java.util.List;

/** Joins the parts of a signer: the queue, the stock and the sessions of all coordinators. */
public final class SigningMachine {
    private final Requests requests;
    private final Stock stock;
    private final Dispatcher dispatcher;
    private final Sessions sessions;

    public SigningMachine(Self self, Scheme scheme, Sharing key, Bytes32 sharingHash, Judge judge, Outbox outbox) {
        Court court = new Court(judge, scheme);
        Patience patience = new Patience(self.settings());
        this.requests = new Requests(self.settings(), court, outbox);
        this.stock = new Stock(self.settings(), patience);
        this.dispatcher = new Dispatcher(self, requests, stock, patience);
        Point groupKey = key.commitment().collapse().constant();
        Signatory signatory = new Signatory(self, groupKey, court, requests, outbox);
        Program program = new Presigning(scheme, key, signatory, stock);
        this.sessions = new Sessions(
                self, frame(self.context(), sharingHash, groupKey), Signing.CODEC, program, patience, outbox);
    }

    /** Every session id covers this, and so the network, the epoch, the committee, the sharing and the key. */
    public static Frame frame(Context context, Bytes32 sharingHash, Point groupKey) {
        return new Frame(new Challenge("signing")
                .add(context.hash())
                .add(sharingHash)
                .add(groupKey)
                .toHash());
    }

    public void request(List<Bytes> intents, Instant now) {
        intents.forEach(intent -> requests.add(intent, now));
        dispatcher.advance(sessions, now);
    }

    public void receive(int from, Bytes message, Instant now) {
        sessions.receive(from, message, now);
        dispatcher.advance(sessions, now);
    }

    public void tick(Instant now) {
        requests.tick(now);
        sessions.tick(now);
        dispatcher.advance(sessions, now);
    }

    public int stock() {
        return stock.size();
    }
}
