package darknode.p2p.transport;

import darknode.base.Bytes;
import darknode.base.Bytes32;
import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.ssl.SslProvider;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.ECGenParameterSpec;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import javax.net.ssl.ExtendedSSLSession;
import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSession;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1UTCTime;
import org.bouncycastle.asn1.DERBitString;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.Certificate;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.bouncycastle.asn1.x509.TBSCertificate;
import org.bouncycastle.asn1.x509.V3TBSCertificateGenerator;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;

/**
 * TLS 1.3 with a throw-away certificate that nobody checks. Identity comes afterwards: each side signs {@link
 * #sessionValue}, and someone in the middle would have a different one with each of them.
 */
public final class Tls {
    private static final String VERSION = "TLSv1.3";
    private static final List<String> CIPHERS = List.of("TLS_AES_128_GCM_SHA256", "TLS_CHACHA20_POLY1305_SHA256");
    private static final String EXPORTER_LABEL = "EXPERIMENTAL-darknode-p2p-identity";

    private final SslContext server;
    private final SslContext client;
    private final Executor handshakes;

    /** The public-key work of TLS runs on {@code handshakes}, so that it never holds up open links. */
    public Tls(Executor handshakes) throws IOException {
        this.handshakes = handshakes;
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            KeyPair keys = generator.generateKeyPair();
            server = build(SslContextBuilder.forServer(keys.getPrivate(), selfSigned(keys)));
        } catch (GeneralSecurityException e) {
            throw new IOException("this Java platform cannot make a P-256 certificate: " + e.getMessage(), e);
        }
        client = build(SslContextBuilder.forClient()
                .trustManager(InsecureTrustManagerFactory.INSTANCE)
                .endpointIdentificationAlgorithm(null));
    }

    public SslHandler listener(ByteBufAllocator allocator) {
        return handler(server, allocator);
    }

    public SslHandler dialler(ByteBufAllocator allocator, Optional<String> serverName) {
        SslHandler handler = handler(client, allocator);
        SSLParameters parameters = handler.engine().getSSLParameters();
        parameters.setNamedGroups(new String[] {"x25519"});
        serverName.ifPresent(name -> parameters.setServerNames(List.of(new SNIHostName(name))));
        handler.engine().setSSLParameters(parameters);
        return handler;
    }

    /** Thirty-two bytes that only the two ends of this session know. */
    static Bytes sessionValue(SSLSession session) throws SSLException {
        return Bytes.of(((ExtendedSSLSession) session).exportKeyingMaterialData(EXPORTER_LABEL, null, Bytes32.SIZE));
    }

    private SslHandler handler(SslContext context, ByteBufAllocator allocator) {
        SslHandler handler = context.newHandler(allocator, handshakes);
        // The connection has one deadline, which covers TLS and the hellos.
        handler.setHandshakeTimeoutMillis(0);
        return handler;
    }

    private static SslContext build(SslContextBuilder builder) throws SSLException {
        // Sessions are never resumed, and a size of 0 would mean no limit.
        return builder.sslProvider(SslProvider.JDK)
                .protocols(VERSION)
                .ciphers(CIPHERS)
                .sessionCacheSize(1)
                .build();
    }

    private static X509Certificate selfSigned(KeyPair keys) throws GeneralSecurityException, IOException {
        AlgorithmIdentifier algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.ecdsa_with_SHA256);
        X500Name name = new X500Name("CN=peer");
        V3TBSCertificateGenerator fields = new V3TBSCertificateGenerator();
        fields.setSerialNumber(new ASN1Integer(BigInteger.ONE));
        fields.setSignature(algorithm);
        fields.setIssuer(name);
        fields.setSubject(name);
        fields.setStartDate(new ASN1UTCTime("000101000000Z"));
        fields.setEndDate(new ASN1UTCTime("491231235959Z"));
        fields.setSubjectPublicKeyInfo(
                SubjectPublicKeyInfo.getInstance(keys.getPublic().getEncoded()));
        TBSCertificate body = fields.generateTBSCertificate();

        Signature signer = Signature.getInstance("SHA256withECDSA");
        signer.initSign(keys.getPrivate());
        signer.update(body.getEncoded());
        byte[] encoded = new Certificate(body, algorithm, new DERBitString(signer.sign())).getEncoded();
        return (X509Certificate)
                CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(encoded));
    }
}
