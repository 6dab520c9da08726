package darknode.mpc.dealing;

import darknode.mpc.sharing.Share;
import darknode.mpc.sharing.Sharing;
import java.util.List;

/** An operation with this member's secret shares of its inputs. */
public record Task(Operation operation, List<Share> inputs) {
    public static Task random(boolean masked) {
        return new Task(new Operation.Random(masked), List.of());
    }

    public static Task unmask(Sharing masked) {
        return new Task(new Operation.Unmask(masked.commitment().collapse()), List.of(masked.share()));
    }

    public static Task reshare(Sharing open) {
        return new Task(new Operation.Reshare(open.commitment().collapse()), List.of(open.share()));
    }

    public static Task product(Sharing open, Sharing masked) {
        return new Task(
                new Product(open.commitment().collapse(), masked.commitment().collapse()),
                List.of(open.share(), masked.share()));
    }
}
