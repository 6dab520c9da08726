package darknode.infra;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

class PortsTest {
    @Test
    void aPortCanBeListenedOnButNotClaimedAgain() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        int port = Ports.free();

        new ServerSocket(port, 1, loopback).close();
        assertThatThrownBy(() -> new DatagramSocket(port, loopback).close()).isInstanceOf(BindException.class);
    }
}
