/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.config;

import com.google.common.net.InetAddresses;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.route.IpPrefix;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.pcep.session.Access;
import org.circuitpce.impl.pcep.session.Pceps;
import org.circuitpce.impl.pcep.session.Secret;
import org.circuitpce.impl.pcep.session.Sockets;
import org.circuitpce.impl.util.Addresses;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Security;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.security.TcpMd5;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.security.Tls;

/** Reads {@code security} and the files that it names. What cannot be used lets fewer routers in, never more. */
final class SecurityReader {
    private static final int MAX_MD5_KEY = 80;

    private final SecretFiles files;
    private final List<String> problems;

    SecurityReader(SecretFiles files, List<String> problems) {
        this.files = files;
        this.problems = problems;
    }

    Access read(Security security) {
        var keys = new HashMap<InetAddress, Secret>();
        var barred = new HashSet<InetAddress>();
        for (TcpMd5 entry : security.nonnullTcpMd5().values()) {
            YangValues.parse(entry.getPeer()).ifPresent(peer -> {
                try {
                    keys.put(peer, md5Key(entry.getKeyFile().getValue()));
                } catch (IOException e) {
                    barred.add(peer);
                    problems.add("security/tcp-md5 " + Addresses.text(peer) + ": " + e.getMessage()
                        + "; that router is refused");
                }
            });
        }
        return new Access(YangValues.each(security.getAllow()).map(prefix -> prefix(prefix.stringValue())).toList(),
            Boolean.TRUE.equals(security.getRequireAuthentication()),
            Boolean.TRUE.equals(security.getFlagsNeedAuthentication()), security.getTls() != null,
            Optional.ofNullable(security.getTls()).flatMap(this::tls), keys, barred);
    }

    private IpPrefix prefix(String text) {
        int slash = text.indexOf('/');
        return Addresses.parse(text.substring(0, slash))
            .map(address -> new IpPrefix(address, Math.min(Integer.parseInt(text.substring(slash + 1)),
                IpPrefix.host(address).prefixLength()), 0))
            .filter(prefix -> prefix.address() instanceof Inet6Address == text.contains(":")).orElseGet(() -> {
                problems.add("security/allow: " + text + " is not a prefix of one family, and matches no router");
                return IpPrefix.host(InetAddresses.fromInteger(0));
            });
    }

    Secret md5Key(String name) throws IOException {
        if (!Sockets.canSign()) {
            throw new IOException("TCP-MD5 needs Linux on x86-64");
        }
        var content = files.read(name);
        int length = content.length;
        while (length > 0 && (content[length - 1] == '\n' || content[length - 1] == '\r')) {
            length--;
        }
        if (length == 0 || length > MAX_MD5_KEY) {
            throw new IOException(name + " must hold 1 to " + MAX_MD5_KEY + " bytes");
        }
        return new Secret(Bytes.copyOf(Arrays.copyOf(content, length)));
    }

    private Optional<Pceps> tls(Tls tls) {
        try {
            var settings = new Pceps(certificates(tls.getCertificateFile().getValue()),
                new Secret(Bytes.copyOf(files.read(tls.getPrivateKeyFile().getValue()))),
                Set.copyOf(certificates(tls.getTrustedFile().getValue())),
                tls.getRevokedFile() == null ? Set.of() : revocations(tls.getRevokedFile().getValue()),
                !Boolean.FALSE.equals(tls.getCheckAddress()));
            settings.newContext();
            settings.revocations().faults(Instant.now())
                .forEach(fault -> problems.add("security/tls/revoked-file: " + fault));
            return Optional.of(settings);
        } catch (IOException | GeneralSecurityException e) {
            problems.add("security/tls: " + e.getMessage() + "; no router can start TLS");
            return Optional.empty();
        }
    }

    private List<X509Certificate> certificates(String name) throws IOException {
        return parse(name, "certificate", CertificateFactory::generateCertificates).stream()
            .map(X509Certificate.class::cast).toList();
    }

    private Set<X509CRL> revocations(String name) throws IOException {
        return parse(name, "revocation list", CertificateFactory::generateCRLs).stream().map(X509CRL.class::cast)
            .collect(Collectors.toSet());
    }

    /** The parser's own words could quote a key that was named by mistake. */
    private <T> Collection<? extends T> parse(String name, String kind, Parser<T> parser) throws IOException {
        var content = new ByteArrayInputStream(files.read(name));
        try {
            var found = parser.parse(CertificateFactory.getInstance("X.509"), content);
            if (found.isEmpty()) {
                throw new IOException(name + " holds no " + kind);
            }
            return found;
        } catch (GeneralSecurityException e) {
            throw new IOException(name + " holds something that is no " + kind + " in PEM or DER", e);
        }
    }

    @FunctionalInterface
    private interface Parser<T> {
        Collection<? extends T> parse(CertificateFactory factory, InputStream in) throws GeneralSecurityException;
    }
}
