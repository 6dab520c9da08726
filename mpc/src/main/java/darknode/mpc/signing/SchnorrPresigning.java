package darknode.mpc.signing;

import darknode.mpc.dealing.Task;
import darknode.mpc.sharing.Sharing;
import java.util.Collections;
import java.util.List;

/** One step deals a nonce for each presignature, and the seeds. */
record SchnorrPresigning(Sharing key) implements Presigning.Plan {
    @Override
    public int steps() {
        return 1;
    }

    @Override
    public List<Task> tasks(int step, int count, List<Sharing> previous) {
        return Collections.nCopies(count, Task.random(false));
    }

    @Override
    public List<Presignature> presignatures(int count, List<Sharing> first, List<Sharing> last) {
        return first.stream()
                .limit(count)
                .<Presignature>map(nonce -> new SchnorrPresignature(nonce.collapse(), key))
                .toList();
    }
}
