/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A certificate authority of a test's own, made with openssl in a folder. Its certificate is {@code NAME.pem}. */
public record Authority(Path folder, String name) {
    private static final List<String> NEW_KEY =
        List.of("-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes");

    public static Authority create(Path folder, String name) throws IOException, InterruptedException {
        var authority = new Authority(Files.createDirectories(folder), name);
        authority.request(name, List.of());
        return authority;
    }

    /** Writes {@code SUBJECT.pem} and {@code SUBJECT.key}. */
    public void issue(String subject, String address) throws IOException, InterruptedException {
        request(subject, List.of("-CA", name + ".pem", "-CAkey", name + ".key", "-addext", "subjectAltName=IP:"
            + address, "-addext", "basicConstraints=CA:FALSE"));
    }

    /** Writes {@code NAME.crl}. */
    public void revoke(String subject, String... options) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("index"), "");
        Files.writeString(folder.resolve("ca.conf"), "[ca]\ndefault_ca=own\n[own]\ndatabase=index\ndefault_md=sha256\n"
            + "default_crl_days=2\ncertificate=" + name + ".pem\nprivate_key=" + name + ".key\n");
        openssl(List.of("ca", "-config", "ca.conf", "-revoke", subject + ".pem"));
        openssl(Stream.concat(Stream.of("ca", "-config", "ca.conf", "-gencrl", "-out", name + ".crl"),
            Stream.of(options)).toList());
    }

    /** A client that trusts this authority, with a certificate from the folder, or with none for an empty name. */
    public SSLContext client(String subject) throws IOException, InterruptedException, GeneralSecurityException {
        var password = "test".toCharArray();
        var store = KeyStore.getInstance("PKCS12");
        store.load(null, password);
        if (!subject.isEmpty()) {
            openssl(List.of("pkcs12", "-export", "-in", subject + ".pem", "-inkey", subject + ".key", "-passout",
                "pass:test", "-out", "client.p12"));
            store = KeyStore.getInstance(folder.resolve("client.p12").toFile(), password);
        }
        store.setCertificateEntry(name, CertificateFactory.getInstance("X.509")
            .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(folder.resolve(name + ".pem")))));
        var keys = KeyManagerFactory.getInstance("SunX509");
        keys.init(store, password);
        var trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        var context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        return context;
    }

    private void request(String subject, List<String> more) throws IOException, InterruptedException {
        openssl(Stream.of(List.of("req", "-x509", "-days", "2", "-subj", "/CN=" + subject, "-keyout", subject + ".key",
            "-out", subject + ".pem"), NEW_KEY, more).flatMap(List::stream).toList());
    }

    private void openssl(List<String> arguments) throws IOException, InterruptedException {
        assumeTrue(Files.isExecutable(Path.of("/usr/bin/openssl")), "Skipped: this needs the Debian package openssl");
        var process = new ProcessBuilder(Stream.concat(Stream.of("/usr/bin/openssl"), arguments.stream()).toList())
            .directory(folder.toFile()).redirectErrorStream(true).start();
        var output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
