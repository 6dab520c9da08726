package darknode.bridge.vault;

import darknode.base.DecodeException;
import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.bridge.burn.BurnId;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Ascending burns, written as runs of (gateway, first counter, count). */
final class Runs {
    private Runs() {}

    static void write(List<BurnId> burns, Encoder out) {
        List<Run> runs = new ArrayList<>();
        for (BurnId burn : burns) {
            if (!runs.isEmpty() && runs.getLast().next().equals(burn)) {
                Run last = runs.removeLast();
                runs.add(new Run(last.first(), last.count() + 1));
            } else {
                runs.add(new Run(burn, 1));
            }
        }
        out.list(runs, (run, list) -> list.value(run.first(), BurnId::write).number(run.count()));
    }

    static List<BurnId> read(Decoder in) {
        List<BurnId> burns = new ArrayList<>();
        for (int runs = in.number(Plan.MAX_PAYOUTS); runs > 0; runs--) {
            BurnId first = BurnId.read(in);
            int count = in.number(Plan.MAX_PAYOUTS - burns.size());
            IntStream.range(0, count).mapToObj(first::plus).forEach(burns::add);
        }
        return requireAscending(burns);
    }

    static List<BurnId> requireAscending(List<BurnId> burns) {
        for (int i = 1; i < burns.size(); i++) {
            if (burns.get(i - 1).compareTo(burns.get(i)) >= 0) {
                throw new DecodeException("burn " + burns.get(i) + " is repeated or out of order");
            }
        }
        return List.copyOf(burns);
    }

    private record Run(BurnId first, int count) {
        BurnId next() {
            return first.plus(count);
        }
    }
}
