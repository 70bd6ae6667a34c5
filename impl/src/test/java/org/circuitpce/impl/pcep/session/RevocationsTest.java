/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.session;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Authority;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RevocationsTest {
    private static final Map<String, X509CRL> LISTS = new HashMap<>();

    @TempDir
    static Path folder;

    @BeforeAll
    static void issue() throws Exception {
        var real = Authority.create(folder, "ca");
        real.issue("good", "192.0.2.1");
        real.issue("bad", "192.0.2.2");
        list("current", real, "bad");
        list("expired", real, "bad", "-crl_lastupdate", "20200101000000Z", "-crl_nextupdate", "20200102000000Z");
        list("early", real, "bad", "-crl_lastupdate", "20990101000000Z", "-crl_nextupdate", "20990102000000Z");

        var other = Authority.create(folder, "other");
        other.issue("foreign", "192.0.2.3");
        other.issue("gone", "192.0.2.4");
        list("other", other, "gone");

        // The same name, and another key.
        var forger = Authority.create(folder.resolve("forger"), "ca");
        Files.copy(folder.resolve("good.pem"), forger.folder().resolve("good.pem"));
        list("forged", forger, "good");
    }

    private static void list(String name, Authority authority, String revoked, String... options) throws Exception {
        authority.revoke(revoked, options);
        try (var in = Files.newInputStream(authority.folder().resolve(authority.name() + ".crl"))) {
            LISTS.put(name, (X509CRL) CertificateFactory.getInstance("X.509").generateCRL(in));
        }
    }

    private static X509Certificate certificate(String name) throws Exception {
        try (var in = Files.newInputStream(folder.resolve(name + ".pem"))) {
            return (X509Certificate) CertificateFactory.getInstance("X.509").generateCertificate(in);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        current         | ca       | good    | admitted |
        current         | ca       | bad     | revoked  |
        expired         | ca       | good    | doubted  | expired at 2020-01-02T00:00:00Z
        expired         | ca       | bad     | revoked  | expired at
        early           | ca       | good    | doubted  | is not valid before 2099
        forged          | ca       | bad     | doubted  | is not signed by that authority
        forged          | ca       | good    | doubted  | is not signed by that authority
        forged current  | ca       | good    | admitted | is not signed by that authority
        forged current  | ca       | bad     | revoked  | is not signed by that authority
        expired current | ca       | good    | admitted | expired at
        current         | ca other | foreign | admitted |
        other           | ca       | bad     | doubted  | trusted-file lacks that authority
        current         | good     | good    | admitted | trusted-file lacks that authority
        current         | bad      | bad     | revoked  | trusted-file lacks that authority
        expired         | good     | good    | doubted  | trusted-file lacks that authority
        """)
    void verdict(String lists, String trusted, String router, String verdict, String fault) throws Exception {
        var anchors = new HashSet<X509Certificate>();
        for (String name : trusted.split(" ")) {
            anchors.add(certificate(name));
        }
        var revocations = new Revocations(Stream.of(lists.split(" ")).map(LISTS::get).collect(Collectors.toSet()),
            anchors);
        var chain = List.of(certificate(router));

        assertThat(revocations.revoke(chain) ? "revoked"
            : revocations.doubt(chain).isPresent() ? "doubted" : "admitted").isEqualTo(verdict);
        assertThat(revocations.faults(Instant.now())).hasSize(fault == null ? 0 : 1)
            .allMatch(text -> text.contains(fault));
    }
}
