package darknode.node.signing;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Text;
import darknode.base.curve.PublicKey;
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

    private final Table<PublicKey, Effect.Convicted> table;

    public Convictions(Database database) {
        table = database.space("signing")
                .table(
                        "convictions",
                        new Format<>(PublicKey::write, PublicKey::read),
                        new Format<>(Convictions::write, Convictions::read));
    }

    public List<Effect.Convicted> all() {
        return List.copyOf(table.all().values());
    }

    void add(Effect.Convicted conviction) {
        if (!table.has(conviction.member())) {
            LOG.error("Member {} cheated: {}", conviction.member(), Text.printable(conviction.offence()));
            table.put(conviction.member(), conviction);
        }
    }

    private static Effect.Convicted read(Decoder in) {
        return new Effect.Convicted(PublicKey.read(in), in.text(in.remaining()), in.bytes(in.remaining()));
    }

    private static void write(Effect.Convicted conviction, Encoder out) {
        out.value(conviction.member(), PublicKey::write)
                .text(conviction.offence())
                .bytes(conviction.evidence());
    }
}
