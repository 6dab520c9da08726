package darknode.chains.rpc;

import darknode.base.Text;
import darknode.chains.ChainException;

/** The node understood a request and refused it. */
public final class RpcError extends ChainException {
    private final int code;
    private final String reason;
    private final String data;

    public RpcError(String context, int code, String reason, String data) {
        super(context + ": " + Text.printable(reason) + " (code " + code + ")");
        this.code = code;
        this.reason = Text.printable(reason);
        this.data = data;
    }

    public int code() {
        return code;
    }

    /** The node's own words, safe to print. */
    public String reason() {
        return reason;
    }

    /** The error's {@code data} where that is text, such as an EVM revert; otherwise empty. Not safe to print. */
    public String data() {
        return data;
    }
}
