package darknode.mpc.signing;

import darknode.mpc.dealing.Task;
import darknode.mpc.sharing.Sharing;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The first step deals a nonce and a blinding factor for each presignature, and the second their products. */
record EcdsaPresigning(Sharing key) implements Presigning.Plan {
    @Override
    public int steps() {
        return 2;
    }

    @Override
    public List<Task> tasks(int step, int count, List<Sharing> previous) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(i -> step == 0
                        ? Stream.of(Task.random(false), Task.random(true))
                        : products(previous.get(2 * i), previous.get(2 * i + 1)))
                .toList();
    }

    @Override
    public List<Presignature> presignatures(int count, List<Sharing> first, List<Sharing> last) {
        return IntStream.range(0, count)
                .<Presignature>mapToObj(i -> new EcdsaPresignature(
                        first.get(2 * i).commitment().collapse().constant(),
                        first.get(2 * i + 1),
                        last.get(2 * i),
                        last.get(2 * i + 1)))
                .toList();
    }

    private Stream<Task> products(Sharing nonce, Sharing blinding) {
        return Stream.of(Task.product(nonce, blinding), Task.product(key, blinding));
    }
}
