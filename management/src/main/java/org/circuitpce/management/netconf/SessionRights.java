/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import com.google.common.util.concurrent.Futures;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.circuitpce.api.service.Actor;
import org.circuitpce.api.service.Rights;
import org.circuitpce.api.service.Role;
import org.circuitpce.management.library.ServedModules;
import org.circuitpce.management.login.Login;
import org.circuitpce.management.mistake.Refusals;
import org.circuitpce.management.rights.AccessDenied;
import org.circuitpce.management.rights.DataRights;
import org.circuitpce.management.rights.Guard;
import org.opendaylight.netconf.api.DocumentedException;
import org.opendaylight.netconf.api.NamespaceURN;
import org.opendaylight.yangtools.yang.common.ErrorTag;
import org.opendaylight.yangtools.yang.data.api.YangInstanceIdentifier;
import org.opendaylight.yangtools.yang.data.api.schema.ContainerNode;
import org.opendaylight.yangtools.yang.model.api.DataSchemaNode;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.RpcDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds one NETCONF session to the table of rights. */
final class SessionRights {
    private static final Logger LOG = LoggerFactory.getLogger(SessionRights.class);
    private static final Set<String> PROTOCOL = Set.of(NamespaceURN.BASE, NamespaceURN.NOTIFICATION,
        GuardedSession.MONITORING);

    private final Login login;
    private final Guard guard;

    SessionRights(Login login, Guard guard) {
        this.login = login;
        this.guard = guard;
    }

    /** Does the work in the user's name, if the user may make that call. */
    Answer admit(Call call, EffectiveModelContext models, Actor.Work<Answer, DocumentedException> work)
            throws DocumentedException {
        if (!login.stands().getAsBoolean()) {
            throw Refusals.of(ErrorTag.ACCESS_DENIED, "The user " + login.user() + " has been changed or removed");
        }
        try {
            if (PROTOCOL.contains(call.namespace())) {
                guard.require(Rights.toUseNetconf(call.name()), "use " + call.name());
            } else {
                PceRpcs.definition(models, call).ifPresent(rpc -> guard.requireCall(
                    models.findModule(rpc.getQName().getModule()).orElseThrow().getName(), call.name(),
                    () -> input(models, rpc, call)));
            }
            return guard.actor().does(work);
        } catch (AccessDenied e) {
            throw Refusals.of(e);
        }
    }

    private static Optional<ContainerNode> input(EffectiveModelContext models, RpcDefinition rpc, Call call) {
        try {
            return Optional.of(Futures.getDone(Futures.submit(() -> PceRpcs.parse(models, rpc, call.element()),
                Runnable::run)));
        } catch (ExecutionException e) {
            LOG.debug("No input of {}", rpc.getQName(), e);
            return Optional.empty();
        }
    }

    /** As in RFC 8341, section 3.2.4, the others are left out of a reply without a word. */
    List<DataSchemaNode> readableRoots(ServedModules modules) {
        var data = new DataRights(guard, modules::models);
        return modules.roots().stream().filter(root -> data.isReadable(YangInstanceIdentifier.of(root.getQName())))
            .toList();
    }

    /** What an edit is applied to. Its errors would tell what is in data that the user may not read. */
    Source editable(Source running, ServedModules modules) {
        var data = new DataRights(guard, modules::models);
        return path -> {
            if (!data.isReadable(path)) {
                data.requireReplace(path);
            }
            return running.read(path);
        };
    }

    /** Each edit is checked before it is kept, so a commit has nothing that the user may not write. */
    void requireWritable(Candidate candidate, ServedModules modules) {
        if (login.role() != Role.ADMIN) {
            var data = new DataRights(guard, modules::models);
            candidate.differences(modules.models()).forEach(difference -> data.requireReplace(difference.path()));
        }
    }
}
