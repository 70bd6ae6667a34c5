/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import org.apache.felix.service.command.Process;
import org.apache.karaf.shell.api.action.Action;
import org.apache.karaf.shell.api.action.lifecycle.Reference;
import org.apache.karaf.shell.support.CommandException;
import org.circuitpce.api.service.AuditTrail;
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.client.ShellUser;
import org.circuitpce.operator.input.Printable;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;

/** A command that prints text, to the terminal or to the next command of a pipe. */
public abstract class PceCommand implements Action {
    @Reference
    RpcService rpcs;
    @Reference
    DataBroker broker;
    @Reference
    AuditTrail trail;

    @Override
    public final Object execute() throws CommandException {
        try {
            var text = ShellUser.current().does(() -> run(new PceClient(rpcs, broker, trail::denied)));
            // Not returned: of a script's results the shell prints only the last.
            Process.Utils.current().out().println(Printable.of(text.stripTrailing()));
            return null;
        } catch (IOException e) {
            throw new CommandException(Printable.of(e.getMessage()), e);
        }
    }

    abstract String run(PceClient pce) throws IOException;
}
