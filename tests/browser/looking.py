"""What a camera, a printer and a calendar app get from a page."""

import base64
import re

import numpy as np
import zxingcpp

MARKUP = "<img src=x onerror=alert(1)>"
_PIXELS = """async (png) => {
  const bytes = Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0));
  const image = await createImageBitmap(new Blob([bytes]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, image.width, image.height);
  const greens = data.filter((_, at) => at % 4 === 1);
  return [image.width, greens.join()];
}"""


def scanned(qr_code):
    picture = base64.b64encode(qr_code.screenshot()).decode()
    width, greys = qr_code.page.evaluate(_PIXELS, picture)
    [code] = zxingcpp.read_barcodes(np.array(greys.split(","), np.uint8).reshape(-1, width))
    return code.text


def pages_of(pdf):
    return len(re.findall(rb"/Type /Page\b", pdf))


def fetch_feed(page):
    return page.request.get(page.locator("#feed-url").input_value()).body()
