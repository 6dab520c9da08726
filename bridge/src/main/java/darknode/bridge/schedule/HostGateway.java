package darknode.bridge.schedule;

import darknode.base.Decoder;
import darknode.base.Encoder;
import darknode.base.Height;
import darknode.chains.account.Account;

/** An asset's one gateway contract on a host, and the height at which it was deployed. */
public record HostGateway(String host, Account contract, Height deployed) {
    public HostGateway {
        Names.check(host);
    }

    static HostGateway read(Decoder in) {
        return new HostGateway(Names.read(in), Account.read(in), in.height());
    }

    void write(Encoder out) {
        out.text(host).value(contract, Account::write).height(deployed);
    }
}
