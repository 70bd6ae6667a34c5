/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.mockito.Mockito.RETURNS_DEFAULTS;
import static org.mockito.Mockito.mock;

import com.google.common.util.concurrent.MoreExecutors;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.datastore.Locks;
import org.circuitpce.management.datastore.Running;
import org.circuitpce.management.datastore.Validator;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.login.Login;
import org.circuitpce.management.rights.Guard;
import org.opendaylight.mdsal.binding.runtime.spi.BindingRuntimeHelpers;
import org.opendaylight.mdsal.common.api.LogicalDatastoreType;
import org.opendaylight.mdsal.dom.api.DOMDataBroker;
import org.opendaylight.mdsal.dom.api.DOMDataTreeCommitCohort;
import org.opendaylight.mdsal.dom.broker.SerializedDOMDataBroker;
import org.opendaylight.mdsal.dom.spi.store.DOMStore;
import org.opendaylight.mdsal.dom.store.inmemory.InMemoryDOMDataStore;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.netconf.api.xml.XmlUtil;
import org.opendaylight.yangtools.yang.binding.YangModelBindingProvider;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;

/** The server's operations on the PCE's real models and a datastore in memory, without a transport. */
final class Server implements AutoCloseable {
    static final Login ADMIN = new Login("admin", Role.ADMIN, () -> true);
    static final String PCE = "urn:circuitpce:yang:circuit-pce";
    static final EffectiveModelContext MODELS = BindingRuntimeHelpers.createEffectiveModel(
        ServiceLoader.load(YangModelBindingProvider.class).stream().map(provider -> provider.get().getModuleInfo())
            .filter(module -> module.getName().getLocalName().matches("(circuit-pce|ietf-pcep).*"
                + "|ietf-netconf(-monitoring|-acm|-with-defaults)?|ietf-yang-library")).toList());
    static final ServedModules MODULES = new ServedModules(MODELS, "/rests");

    final DOMDataBroker broker;
    Instant now = Instant.parse("2027-01-01T00:00:00Z");
    Optional<DOMDataTreeCommitCohort> guard = Optional.empty();
    long heap = 1 << 30;
    Backend backend;

    private long sessions;

    Server() {
        var stores = new HashMap<LogicalDatastoreType, DOMStore>();
        for (var type : LogicalDatastoreType.values()) {
            var store = new InMemoryDOMDataStore(type.name(), type, MoreExecutors.newDirectExecutorService(), 1000,
                false);
            store.onModelContextUpdated(MODELS);
            stores.put(type, store);
        }
        broker = new SerializedDOMDataBroker(stores, MoreExecutors.newDirectExecutorService());
        restart();
    }

    /** As after a crash: only the datastore stays. */
    void restart() {
        Optional.ofNullable(backend).ifPresent(old -> old.running().close());
        backend = member("a");
    }

    Backend member(String name) {
        var locks = new Locks();
        var running = new Running(broker, locks, name, () -> now);
        running.recover();
        return new Backend(broker, () -> MODULES, locks, running, new Validator(broker, () -> guard),
            new PceRpcs(() -> MODELS, null), (module, revision) -> "source of " + module,
                Backend.Budgets.forHeap(heap));
    }

    void pass(long seconds) {
        now = now.plusSeconds(seconds);
        backend.running().tick();
    }

    Client connect() {
        return connect(backend);
    }

    Client connect(Role role) {
        return connect(backend, new Login(role.label(), role, () -> true));
    }

    Client connect(Backend member) {
        return connect(member, ADMIN);
    }

    private Client connect(Backend member, Login login) {
        var session = new GuardedSession(++sessions, member,
            new SessionRights(login, new Guard(login.from("NETCONF"), mock(AuditTrail.class, RETURNS_DEFAULTS))));
        member.locks().begin(sessions, session::end);
        return new Client(sessions, session, member.budgets().requests().new Share());
    }

    /** The content of the running pce. */
    String running() {
        return connect().config("running");
    }

    @Override
    public void close() {
        backend.running().close();
    }

    record Client(long id, GuardedSession session, Budget.Share share) {
        private static final Pattern ERROR = Pattern.compile("<error-tag>(.*?)<.*?<error-message>(.*?)</error-m",
            Pattern.DOTALL);

        /** The whole reply. */
        String send(String text) {
            var request = new Request(share);
            request.append(text.getBytes(StandardCharsets.UTF_8));
            var answer = session.answer(request);
            request.release();
            session.replySent();
            return answer instanceof Answer.Own own ? StandardCharsets.UTF_8.decode(own.reply()).toString() : "<ok/>";
        }

        /** "ok", each error's tag and message, or the data without its namespaces. */
        String call(String operation) {
            var reply = send("<rpc message-id='1' xmlns='" + NamespaceURN.BASE + "' xmlns:nc='" + NamespaceURN.BASE
                + "' xmlns:yang='urn:ietf:params:xml:ns:yang:1'>" + operation + "</rpc>");
            assertThatCode(() -> XmlUtil.readXmlToDocument(reply)).as(reply).doesNotThrowAnyException();
            if (reply.contains("<rpc-error>")) {
                return ERROR.matcher(reply).results().map(error -> error.group(1) + " " + error.group(2))
                    .collect(Collectors.joining("\n"));
            }
            return reply.contains("<ok/>") ? "ok"
                : reply.replaceAll(" xmlns=\"[^\"]*\"", "").replaceFirst("(?s).*?<data>(.*)</data>.*", "$1");
        }

        String edit(String options, String content) {
            return call("<edit-config><target><candidate/></target>" + options + "<config>" + pce(content)
                + "</config></edit-config>");
        }

        String edit(String content) {
            return edit("", content);
        }

        /** Edits, which must work, and commits. */
        String commit(String content, String parameters) {
            assertThat(edit(content)).isEqualTo("ok");
            return call("<commit>" + parameters + "</commit>");
        }

        void store(String content) {
            assertThat(commit(content, "")).isEqualTo("ok");
        }

        String config(String datastore) {
            return call("<get-config><source><" + datastore + "/></source><filter>" + pce("")
                + "</filter></get-config>")
                .replaceAll("</?pce>", "");
        }

        String lock(String datastore) {
            return call("<lock><target><" + datastore + "/></target></lock>");
        }
    }

    static String pce(String content) {
        return "<pce xmlns='" + PCE + "'>" + content + "</pce>";
    }

    static String expiry(int days) {
        return "<held-path-expiry>" + days + "</held-path-expiry>";
    }

    static String policy(String name, String attributes, String content) {
        return "<lsp-policy " + attributes + "><name>" + name + "</name>" + content + "</lsp-policy>";
    }

    static String circuit(String name, int color) {
        return "<circuit><name>" + name + "</name><source>a</source><destination>b</destination><color>" + color
            + "</color></circuit>";
    }

    /** The names of the entries, in their order. */
    static List<String> names(String data) {
        return Pattern.compile("<name>(.*?)<").matcher(data).results().map(name -> name.group(1)).toList();
    }
}
