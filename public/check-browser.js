// Tells a browser that is too old so. It is ES5 and apart from the bundle, which such a browser may fail to parse.
(function () {
  var MESSAGE =
    'This browser is too old for Lodescope. It needs Chrome or Edge 111, Firefox 121, Safari 16.4, or later.';

  // The newest features that the page needs, one for each engine.
  function isRecent() {
    try {
      var safari = new RegExp('(?<=a)');
      var chrome = CSS.supports('color', 'color-mix(in srgb, red, blue)');
      var firefox = CSS.supports('selector(:has(a))');
      return safari && chrome && firefox;
    } catch (_error) {
      return false;
    }
  }

  if (isRecent()) return;
  var notice = document.createElement('p');
  notice.setAttribute('role', 'alert');
  notice.style.cssText =
    'position:fixed;z-index:1000;top:0;right:0;bottom:0;left:0;margin:0;padding:30vh 10% 0;text-align:center;' +
    'background:#14171c;color:#fff;font:18px/1.5 sans-serif';
  notice.textContent = MESSAGE;
  var dismiss = notice.appendChild(document.createElement('button'));
  dismiss.style.cssText = 'display:block;margin:1em auto;padding:0.4em 1em;border:1px solid;font:inherit';
  dismiss.textContent = 'Try anyway';
  dismiss.onclick = function () {
    document.body.removeChild(notice);
  };
  document.body.appendChild(notice);
})();
