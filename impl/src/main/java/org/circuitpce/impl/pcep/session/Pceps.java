/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import io.netty.handler.ssl.ClientAuth;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.CertificateParsingException;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.circuitpce.impl.util.Addresses;

/**
 * TLS with mutual certificates (RFC 8253, section 3.4).
 *
 * @param chain the PCE's own certificates
 * @param checkAddress whether a certificate must name the address that its router calls from
 */
public record Pceps(List<X509Certificate> chain, Secret privateKey, Set<X509Certificate> trusted, Set<X509CRL> revoked,
        boolean checkAddress) {
    /** The kind of subject alternative name (RFC 5280, section 4.2.1.6). */
    private static final Integer IP_ADDRESS = 7;
    private static final Pattern PKCS8 = Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");

    public Pceps {
        chain = List.copyOf(chain);
        trusted = Set.copyOf(trusted);
        revoked = Set.copyOf(revoked);
    }

    /** Fails, in words that hold nothing of the key, if the key is unreadable or not the certificate's. */
    public SslContext newContext() throws GeneralSecurityException {
        try {
            return SslContextBuilder.forServer(key(), chain).sslProvider(SslProvider.JDK).trustManager(trusted)
                .clientAuth(ClientAuth.REQUIRE).protocols("TLSv1.3", "TLSv1.2").build();
        } catch (SSLException e) {
            throw new GeneralSecurityException("TLS cannot be set up: " + e.getMessage(), e);
        }
    }

    private PrivateKey key() throws GeneralSecurityException {
        var block = PKCS8.matcher(new String(privateKey.content().toArray(), StandardCharsets.US_ASCII));
        var own = chain.get(0).getPublicKey();
        if (!block.find() || block.group(1).replaceAll("\\s", "").length() % 4 != 0) {
            throw new GeneralSecurityException("the key is not PKCS #8 in PEM without a passphrase; "
                + "openssl pkcs8 -topk8 -nocrypt makes it so");
        }
        var key = KeyFactory.getInstance(own.getAlgorithm())
            .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(block.group(1))));
        var signature = Signature.getInstance(switch (own.getAlgorithm()) {
            case "EC" -> "SHA256withECDSA";
            case "RSA" -> "SHA256withRSA";
            default -> own.getAlgorithm();
        });
        signature.initSign(key);
        var signed = signature.sign();
        signature.initVerify(own);
        if (!signature.verify(signed)) {
            throw new GeneralSecurityException("the key is not that of the certificate");
        }
        return key;
    }

    public Revocations revocations() {
        return new Revocations(revoked, trusted);
    }

    /** What is wrong with a chain that TLS has verified. */
    Optional<String> objection(InetAddress peer, List<X509Certificate> theirs) {
        if (revocations().revoke(theirs)) {
            return Optional.of("its certificate is revoked");
        }
        return checkAddress && !names(theirs.get(0), peer) ? Optional.of("its certificate does not name its address")
            : Optional.empty();
    }

    private static boolean names(X509Certificate certificate, InetAddress peer) {
        try {
            return Stream.ofNullable(certificate.getSubjectAlternativeNames()).flatMap(Collection::stream)
                .filter(name -> IP_ADDRESS.equals(name.get(0)))
                .anyMatch(name -> Addresses.parse(name.get(1).toString()).equals(Optional.of(peer)));
        } catch (CertificateParsingException e) {
            return false;
        }
    }
}
