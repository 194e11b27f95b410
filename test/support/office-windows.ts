/** Runs in the add-in's page: the object through which Office.js talks to Excel on Windows. */
export function windowsHost({ requirements, displayMode }) {
  const safeArray = (values) => ({ toArray: () => values });
  const facts = {
    ...{ AppType: 1, SolutionRef: 'jd', AppVersionMajor: 16, AppVersionMinor: 1, DocUrl: '', Settings: { Read() {} } },
    ...{ AppUILocale: 'en-US', AppDataLocale: 'en-US', AppCapabilities: 0, ActivationMode: 1 },
    ...{ ControlIntegrationLevel: 0, SupportedMatrix: requirements, InitialDisplayMode: displayMode },
  };
  const events = { selection: 2, message: 33, command: 39 };
  const handlers = {};
  window.external = {
    GetContext: () => Object.fromEntries(Object.entries(facts).map(([name, value]) => [`Get${name}`, () => value])),
    async Execute(method, parameters, done) {
      const [status, answer] = await window.askExcel(method, parameters[0]);
      done(safeArray([status, answer]));
    },
    RegisterEvent(event, _target, handler, done) {
      handlers[event] = handler;
      void window.registered(event).then(() => done(safeArray([0])));
    },
  };
  window.raise = (name, payload) => handlers[events[name]](events[name], safeArray(payload));
}
