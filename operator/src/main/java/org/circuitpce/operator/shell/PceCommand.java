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
import org.circuitpce.operator.client.PceClient;
import org.circuitpce.operator.input.Printable;
import org.opendaylight.mdsal.binding.api.DataBroker;
import org.opendaylight.mdsal.binding.api.RpcService;

/** A command that prints text, to the terminal or to the next command of a pipe. */
public abstract class PceCommand implements Action {
    @Reference
    RpcService rpcs;
    @Reference
    DataBroker broker;

    @Override
    public final Object execute() throws CommandException {
        try {
            // Not returned: of a script's results the shell prints only the last.
            Process.Utils.current().out().println(Printable.of(run(new PceClient(rpcs, broker)).stripTrailing()));
            return null;
        } catch (IOException e) {
            throw new CommandException(Printable.of(e.getMessage()), e);
        }
    }

    abstract String run(PceClient pce) throws IOException;
}
