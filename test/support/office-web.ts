/** Runs in the page that frames the add-in: Excel on the web's side of Office.js's messages. */
export function webHost({ requirements, displayMode }) {
  const [INVOKE, RESPONSE, EVENT] = [0, 1, 1];
  const context = {
    ...{ _id: 'jd', _appName: 16, _appVersion: '16', _appUILocale: 'en-US', _dataLocale: 'en-US', _docUrl: '' },
    ...{ _clientMode: 0, _settings: [], _reason: 'inserted' },
    ...{ _requirementMatrix: requirements, _initialDisplayMode: displayMode },
  };
  const post = (message) => {
    const envelope = { _conversationId: 'conversation', _errorCode: 0, ...message, _messageType: RESPONSE };
    window.frames[0].postMessage(JSON.stringify(envelope), '*');
  };

  async function answer({ _actionName, _actionType, _data }) {
    if (_actionName === 'ContextActivationManager_getAppContextAsync') return context;
    if (_actionType !== INVOKE) return window.registered(_data.eventDispId).then(() => ({}));
    if (_actionName !== 'executeMethod') return {};
    const [status, data] = await window.askExcel(_data.DdaMethod.DispatchId, _data.ArrayData);
    return { Error: status, Data: data };
  }
  window.addEventListener('message', async ({ data }) => {
    const request = JSON.parse(data);
    post({ ...request, _responseType: INVOKE, _data: await answer(request) });
  });

  const events = { selection: 'documentSelectionChanged', message: 'richApiMessage', command: 'appCommandInvoked' };
  window.raise = (name, payload) =>
    post({
      _actionName: events[name],
      _responseType: EVENT,
      _data: name === 'message' ? { ArrayData: payload } : payload,
    });
}
