/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.management.netconf.Server.expiry;
import static org.circuitpce.management.netconf.Server.names;
import static org.circuitpce.management.netconf.Server.pce;
import static org.circuitpce.management.netconf.Server.policy;

import com.google.common.base.Splitter;
import org.circuitpce.management.datastore.Snapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.QName;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier.NodeIdentifier;
import org.opendaylight.yangtools.yang.data.spi.node.ImmutableNodes;

class GetTest {
    private static final QName PCE = QName.create(Server.PCE, "2026-12-20", "pce");

    private final Server server = new Server();
    private final Server.Client client = server.connect();

    @AfterEach
    void close() {
        server.close();
    }

    private String get(String filter) {
        return client.call("<get><filter type='subtree'>" + filter + "</filter></get>");
    }

    private void showProblem(String text) throws DocumentedException {
        var problem = QName.create(PCE, "problem");
        var transaction = server.broker.newWriteOnlyTransaction();
        transaction.put(LogicalDatastoreType.OPERATIONAL, YangInstanceIdentifier.of(PCE, QName.create(PCE, "problems"),
            problem),
            ImmutableNodes.newSystemLeafSetBuilder().withNodeIdentifier(new NodeIdentifier(problem))
                .withChildValue(text).build());
        Snapshot.await(transaction.commit());
    }

    @Test
    void getHasTheConfigurationAndTheStateInXmlThatCanBeRead() throws DocumentedException {
        client.store(expiry(2));
        showProblem("a" + (char) 1 + "<b");
        assertThat(get(pce(""))).contains(expiry(2), "<problem>a" + (char) 0xFFFD + "&lt;b</problem>");
        assertThat(client.call("<get/>")).contains(expiry(2), "<problem>", "<modules-state>");
        assertThat(server.running()).isEqualTo(expiry(2));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <lsp-policy/>                                                                   | a 1 true b 2 c 2
        <lsp-policy><name>b</name></lsp-policy>                                         | b 2
        <lsp-policy><name>x</name></lsp-policy>                                         | ''
        <lsp-policy><color>2</color></lsp-policy>                                       | b 2 c 2
        <lsp-policy><color>2</color><name>a</name></lsp-policy>                         | ''
        <lsp-policy><name/></lsp-policy>                                                | a b c
        <lsp-policy><strict-path/></lsp-policy>                                         | a true
        <lsp-policy><name>a</name><color/></lsp-policy>                                 | a 1
        <lsp-policy><name>a</name></lsp-policy><lsp-policy><name>c</name></lsp-policy>  | a 1 true c 2
        <lsp-policy><name>b</name></lsp-policy><lsp-policy><color>2</color></lsp-policy> | b 2 c 2
        <security><allow>10.0.0.0/8</allow><require-authentication/></security>         | 10.0.0.0/8
        <no-such-node/>                                                                 | ''
        """)
    void filterSelects(String filter, String values) {
        client.store(policy("a", "", "<color>1</color><strict-path>true</strict-path>") + policy("b", "",
            "<color>2</color>")
            + policy("c", "", "<color>2</color>")
            + "<security><allow>10.0.0.0/8</allow><allow>::/0</allow></security>");
        assertThat(Splitter.onPattern("<[^>]*>").omitEmptyStrings().split(get(pce(filter))))
            .containsExactlyInAnyOrderElementsOf(Splitter.on(' ').omitEmptyStrings().split(values));
    }

    @Test
    void filterMayHaveSeveralSubtreesOrNoneOrNoNamespace() {
        client.store(expiry(2) + policy("p", "", ""));
        assertThat(get(pce("<held-path-expiry/>") + pce("<lsp-policy/>")
            + "<netconf-state><datastores/></netconf-state>"))
            .contains(expiry(2), "<name>p<", "<name>candidate<").containsOnlyOnce("<pce>");
        assertThat(get("")).isEmpty();
        assertThat(get("<pce xmlns='urn:other'/>")).isEmpty();
    }

    @Test
    void helloLibraryAndSchemasAgreeOnWhatIsServed() {
        assertThat(Server.MODULES.capabilities()).contains(NamespaceURN.BASE
            + "?module=ietf-netconf&revision=2011-06-01"
            + "&features=candidate,confirmed-commit,rollback-on-error,validate")
            .noneMatch(uri -> uri.matches(".*(:url:|exi|with-defaults|acm|pce-confirmed).*"));
        var hello = Server.MODULES.capabilities().stream().filter(uri -> uri.contains("?module="))
            .map(uri -> uri.replaceFirst(".*\\?module=([^&]*).*", "$1")).toList();
        assertThat(names(get("<modules-state><module><name/></module></modules-state>")))
            .containsSubsequence("ietf-te-types", "ietf-pcep", "circuit-pce")
            .containsExactlyInAnyOrderElementsOf(hello);
        assertThat(names(get("<netconf-state><schemas/></netconf-state>").replace("identifier>", "name>")))
            .containsExactlyInAnyOrderElementsOf(hello);

        var schema = "<get-schema xmlns='urn:ietf:params:xml:ns:yang:ietf-netconf-monitoring'>"
            + "<identifier>%s</identifier></get-schema>";
        assertThat(client.call(schema.formatted("ietf-pcep"))).isEqualTo("source of ietf-pcep");
        assertThat(client.call(schema.formatted("ietf-netconf-acm"))).startsWith("invalid-value");
    }

    @Test
    void filterDepthElementsAndReplyAreBounded() throws DocumentedException {
        server.heap = 64 << 20;
        server.restart();
        var small = server.connect();
        assertThat(get("<a/>".repeat(FilterNode.MAX_ELEMENTS))).isEmpty();
        assertThat(get("<a/>".repeat(FilterNode.MAX_ELEMENTS + 1))).startsWith("too-big A filter");
        assertThat(get("<a>".repeat(100_000) + "</a>".repeat(100_000))).startsWith("too-big A request may be 64 ");
        assertThat(small.edit("<a/>".repeat(40_000))).startsWith("too-big This heap allows 1 MiB of requests");
        assertThat(small.send("<rpc message-id='7'>" + " ".repeat(2 << 20))).contains("message-id=\"7\"", "too-big");
        showProblem("x".repeat(3 << 20));
        assertThat(small.call("<get/>")).startsWith("too-big This heap allows 2 MiB of replies");
        assertThat(small.call("<get><filter><modules-state/></filter></get>")).contains("ietf-pcep");
    }
}
