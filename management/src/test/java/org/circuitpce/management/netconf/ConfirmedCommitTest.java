/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.circuitpce.management.netconf.Server.circuit;
import static org.circuitpce.management.netconf.Server.expiry;
import static org.circuitpce.management.netconf.Server.names;
import static org.circuitpce.management.netconf.Server.pce;
import static org.circuitpce.management.netconf.Server.policy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import org.circuitpce.api.service.Role;
import org.circuitpce.management.datastore.Snapshot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.EffectiveOperation;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;

class ConfirmedCommitTest {
    private static final String MINUTE = "<confirmed/><confirm-timeout>60</confirm-timeout>";
    private static final String PERSIST = MINUTE + "<persist>token</persist>";
    private static final String BY_TOKEN = "<persist-id>token</persist-id>";

    private final Server server = new Server();
    private final Server.Client client = server.connect();
    private final Server.Client other = server.connect();

    @AfterEach
    void close() {
        server.close();
    }

    @BeforeEach
    void store() {
        client.store(expiry(1));
    }

    @Test
    void timeoutUndoesItAndALateConfirmationSaysSo() {
        assertThat(client.commit(expiry(2), MINUTE)).isEqualTo("ok");
        server.pass(59);
        assertThat(server.running()).isEqualTo(expiry(2));
        server.pass(1);
        assertThat(server.running()).isEqualTo(expiry(1));
        assertThat(client.call("<commit/>")).contains("too late");
        assertThat(client.call("<commit/>")).isEqualTo("ok");
    }

    @Test
    void confirmationKeepsItForGood() {
        client.commit(expiry(2), MINUTE);
        assertThat(client.call("<commit/>")).isEqualTo("ok");
        client.session().end();
        server.pass(1000);
        server.restart();
        assertThat(server.running()).isEqualTo(expiry(2));
    }

    @Test
    void followUpSetsTheTimerAnewAndIsUndoneWithTheFirst() {
        client.commit(expiry(2) + circuit("c", 1), MINUTE);
        server.pass(50);
        client.commit(expiry(3) + circuit("c", 2), MINUTE);
        server.pass(50);
        assertThat(server.running()).contains(expiry(3));
        server.pass(10);
        assertThat(server.running()).isEqualTo(expiry(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cancel", "close", "kill", "loss", "crash"})
    void itIsUndoneBy(String end) {
        client.commit(expiry(2), MINUTE);
        switch (end) {
            case "cancel" -> assertThat(client.call("<cancel-commit/>")).isEqualTo("ok");
            case "close" -> client.call("<close-session/>");
            case "kill" -> other.call(kill(client.id()));
            case "loss" -> {
                client.session().end();
                server.pass(0);
            }
            default -> server.restart();
        }
        assertThat(server.running()).isEqualTo(expiry(1));
        assertThat(server.connect().call("<cancel-commit/>")).startsWith("operation-failed");
    }

    @Test
    void otherSessionsCanNeitherConfirmNorCancelNorLockAndKeepTheirEdits() {
        client.commit(expiry(2), MINUTE);
        assertThat(other.commit(circuit("c", 1), "")).startsWith("in-use A confirmed commit of the NETCONF session 1 ");
        assertThat(other.call("<cancel-commit/>")).startsWith("in-use");
        assertThat(other.lock("running")).startsWith("lock-denied");
        assertThat(client.call("<commit/>")).isEqualTo("ok");
        assertThat(other.call("<commit/>")).isEqualTo("ok");
        assertThat(server.running()).contains(expiry(2), "<name>c<");
    }

    @Test
    void persistOutlastsItsSessionAndGoesByItsToken() {
        client.commit(expiry(2), PERSIST);
        assertThat(client.call("<commit/>")).startsWith("in-use");
        client.call("<close-session/>");
        server.pass(10);
        assertThatThrownBy(server.backend.running()::admitOutsider).hasMessageContaining("persist-id");
        assertThat(other.call("<commit><persist-id>guess</persist-id></commit>")).startsWith("invalid-value");
        assertThat(other.call("<commit>" + BY_TOKEN + "</commit>")).isEqualTo("ok");
        assertThat(other.call("<commit>" + BY_TOKEN + "</commit>")).startsWith("invalid-value");
        server.pass(100);
        assertThat(server.running()).isEqualTo(expiry(2));

        other.commit(expiry(3), PERSIST);
        assertThat(server.connect().call("<cancel-commit>" + BY_TOKEN + "</cancel-commit>")).isEqualTo("ok");
        other.commit(expiry(4), PERSIST);
        server.restart();
        assertThat(server.running()).isEqualTo(expiry(2));
    }

    @Test
    void anotherMemberLeavesItAloneUntilItsTimeIsUp() {
        client.commit(expiry(2), MINUTE);
        var member = server.member("b");
        try (var running = member.running()) {
            assertThat(server.connect(member).commit(expiry(3), "")).startsWith("in-use");
            server.now = server.now.plusSeconds(60);
            running.tick();
        }
        assertThat(server.running()).isEqualTo(expiry(1));
    }

    @Test
    void undoingPutsBackAllThatItChangedAndNothingElse() throws DocumentedException {
        client.store(circuit("edited", 1) + circuit("deleted", 2) + circuit("doomed", 3) + policy("p1", "", "")
            + policy("p2", "", ""));
        client.commit(circuit("edited", 11) + circuit("doomed", 13) + circuit("added", 14)
            + "<circuit nc:operation='delete'><name>deleted</name></circuit>" + policy("p1", "nc:operation='delete'",
            ""), MINUTE);
        writeAsRestconfWould(circuit("theirs", 5) + policy("p3", "", "")
            + "<circuit nc:operation='delete'><name>doomed</name></circuit>");
        server.pass(60);

        var after = server.running();
        assertThat(names(after)).containsSequence("p1", "p2", "p3").containsExactlyInAnyOrder("p1", "p2", "p3",
            "edited", "deleted", "theirs");
        assertThat(after).contains("<color>1<", "<color>2<").doesNotContain("<color>11<");
    }

    @Test
    void undoingLeavesWhatOthersHaveWrittenInTheSamePlaceSince() throws DocumentedException {
        client.store(circuit("edited", 1) + circuit("reordered", 2));
        client.commit(expiry(2) + circuit("edited", 11) + circuit("taken", 13) + policy("p1", "", "")
            + policy("p2", "", "") + "<circuit nc:operation='delete'><name>reordered</name></circuit>", MINUTE);
        writeAsRestconfWould(circuit("edited", 21) + circuit("reordered", 22) + circuit("taken", 23)
            + policy("p2", "", "<path-recomputation><force>true</force></path-recomputation>"));
        server.pass(60);

        var after = server.running();
        assertThat(names(after)).containsExactlyInAnyOrder("p2", "edited", "reordered", "taken");
        assertThat(after).contains(expiry(1), "<color>21<", "<color>22<", "<color>23<");
    }

    @Test
    void entryThatAFollowUpHasAddedToIsUndoneToo() {
        client.commit(circuit("c", 1), MINUTE);
        client.commit("<circuit><name>c</name><route xmlns='" + Server.PCE + "-routing'><exclude-node>x</exclude-node>"
            + "</route><path-recomputation><force>true</force></path-recomputation></circuit>", MINUTE);
        server.restart();
        assertThat(server.running()).isEqualTo(expiry(1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void adminNeedsNoPersistIdToEndItWithKillSession(boolean sessionHasEnded) {
        var provisioner = server.connect(Role.PROVISIONER);
        provisioner.commit(circuit("c", 1), PERSIST);
        if (sessionHasEnded) {
            provisioner.call("<close-session/>");
        }
        assertThat(other.call(kill(client.id()))).isEqualTo("ok");
        assertThat(server.connect(Role.PROVISIONER).call(kill(provisioner.id()))).startsWith("access-denied");
        assertThat(server.running()).contains("<name>c<");

        assertThat(other.call(kill(provisioner.id()))).isEqualTo("ok");
        assertThat(server.running()).isEqualTo(expiry(1));
        assertDoesNotThrow(server.backend.running()::admitOutsider).close();
        assertThat(other.call(kill(provisioner.id()))).startsWith("invalid-value");
    }

    private static String kill(long session) {
        return "<kill-session><session-id>" + session + "</session-id></kill-session>";
    }

    private void writeAsRestconfWould(String content) throws DocumentedException {
        var transaction = server.broker.newReadWriteTransaction();
        var config = assertDoesNotThrow(() -> XmlUtil.readXmlToElement("<config xmlns:nc='" + NamespaceURN.BASE + "'>"
            + pce(content) + "</config>"));
        server.backend.running().admitOutsider().close();
        Candidate.UNMODIFIED.with(config, EffectiveOperation.MERGE, new Edit(Server.MODELS, false), Server.MODULES,
            Source.of(transaction, LogicalDatastoreType.CONFIGURATION)).edited()
            .forEach((name, root) -> transaction.put(LogicalDatastoreType.CONFIGURATION,
            YangInstanceIdentifier.of(name), root));
        Snapshot.await(transaction.commit());
    }
}
