package darknode.chains.host;

import darknode.chains.ChainException;

/** A block that was read as final is no longer in its chain. Only an operator can decide what follows. */
public class FinalityViolation extends ChainException {
    public FinalityViolation(String message) {
        super(message);
    }
}
