package darknode.node.signing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
import darknode.mpc.Context;
import darknode.mpc.Effect;
import darknode.node.table.Database;
import darknode.node.table.Format;
import darknode.node.table.Table;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the first proof against each member that cheated. */
public final class Convictions {
    private static final Logger LOG = LoggerFactory.getLogger(Convictions.class);

    private final Table<PublicKey, Conviction> table;

    /** A proof, and the context in which it can be checked. */
    public record Conviction(Context context, Effect.Convicted proof) {
        private static Conviction read(Decoder in) {
            return new Conviction(
                    Context.read(in),
                    new Effect.Convicted(PublicKey.read(in), in.text(in.remaining()), in.bytes(in.remaining())));
        }

        private void write(Encoder out) {
            out.value(context, Context::write)
                    .value(proof.member(), PublicKey::write)
                    .text(proof.offence())
                    .bytes(proof.evidence());
        }
    }

    public Convictions(Database database) {
        table = database.space("signing")
                .table(
                        "convictions",
                        new Format<>(PublicKey::write, PublicKey::read),
                        new Format<>(Conviction::write, Conviction::read));
    }

    public List<Conviction> all() {
        return List.copyOf(table.all().values());
    }

    void add(Context context, Effect.Convicted proof) {
        if (!table.has(proof.member())) {
            LOG.error("Member {} cheated: {}", proof.member(), Text.printable(proof.offence()));
            table.put(proof.member(), new Conviction(context, proof));
        }
    }
}
