package darknode.mpc.dealing;

import darknode.base.Bytes32;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.mpc.Committee;
import darknode.mpc.Context;
import darknode.mpc.Settings;
import darknode.mpc.sharing.Challenge;
import java.util.List;
import java.util.Optional;

/**
 * All that is public about one round of dealing. Its id covers every field and is in every hash and signature of the
 * round, so a step and a signed dealing are evidence by themselves.
 */
public final class Step {
    // Two polynomials for each presignature of the largest batch, and its seeds.
    static final int MAX_OPERATIONS = 3 * Settings.MAX_TARGETS;

    private final Context context;
    private final Committee dealers;
    private final Bytes32 session;
    private final int number;
    private final List<Recipient> recipients;
    private final List<Operation> operations;
    private final Bytes32 id;

    /** The recipients belong to the context's committee. The dealers are another committee only in a resharing. */
    public Step(
            Context context,
            Committee dealers,
            Bytes32 session,
            int number,
            List<Recipient> recipients,
            List<Operation> operations) {
        this.context = context;
        this.dealers = dealers;
        this.session = session;
        this.number = number;
        this.recipients = List.copyOf(recipients);
        this.operations = List.copyOf(operations);
        if (!context.committee()
                .areAscendingIndices(recipients.stream().map(Recipient::index).toList())) {
            throw new IllegalArgumentException("recipients must be distinct members, in order");
        }
        if (operations.stream()
                        .map(operation -> operation.needed(threshold()))
                        .distinct()
                        .count()
                != 1) {
            throw new IllegalArgumentException("the operations of a step must all need the same number of dealings");
        }
        this.id = new Challenge("step").add(this, Step::write).toHash();
    }

    public static Step read(Decoder in) {
        return new Step(
                Context.read(in),
                Committee.read(in),
                in.bytes32(),
                in.u8(),
                in.list(Committee.MAX_SIZE, Recipient::read),
                in.list(MAX_OPERATIONS, Operation.codec()::read));
    }

    public void write(Encoder out) {
        out.value(context, Context::write)
                .value(dealers, Committee::write)
                .bytes32(session)
                .u8(number)
                .list(recipients, Recipient::write)
                .list(operations, Operation.codec()::write);
    }

    public Bytes32 id() {
        return id;
    }

    public Context context() {
        return context;
    }

    public Committee dealers() {
        return dealers;
    }

    public List<Recipient> recipients() {
        return recipients;
    }

    public Optional<Recipient> recipient(int index) {
        return recipients.stream()
                .filter(recipient -> recipient.index() == index)
                .findFirst();
    }

    public List<Operation> operations() {
        return operations;
    }

    /** The exact number of coefficients in every polynomial. */
    public int threshold() {
        return context.committee().faults() + 1;
    }

    /** The exact number of dealings in the transcript. */
    public int needed() {
        return operations.getFirst().needed(threshold());
    }

    /** Starts a hash that counts only in this step and for this member. */
    public Challenge challenge(String purpose, int member) {
        return new Challenge(purpose).add(id).add(member);
    }

    /** What a quorum endorses to choose the dealings. Several sessions may choose among those of a resharing. */
    public Bytes32 choice(Bytes32 choosingSession, List<DealingId> chosen) {
        return new Challenge("choice")
                .add(id)
                .add(choosingSession)
                .addAll(chosen, DealingId::write)
                .toHash();
    }

    /** Whether the step can be one of this context's. Only in a resharing do others than its members deal. */
    boolean belongsTo(Context expected) {
        return context.equals(expected)
                && (dealers.equals(context.committee())
                        || operations.stream().allMatch(Operation.Reshare.class::isInstance));
    }

    /** Whether these are as many dealings as are needed, from distinct dealers in order. */
    public boolean isComplete(List<DealingId> chosen) {
        return chosen.size() == needed()
                && dealers.areAscendingIndices(
                        chosen.stream().map(DealingId::dealer).toList());
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Step step && id.equals(step.id);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }
}
